-- The protocol's fields: those of every frame, and those that the tables give each device.
local tables = require("tables")

local fields = { all = {} }

local function define(kind, name, title, ...)
    local field = ProtoField[kind]("rtutap." .. name, title, ...)
    fields.all[#fields.all + 1] = field
    return field
end

fields.kind = define("string", "kind", "Kind")
fields.record = define("uint32", "record", "Record number")
fields.line = define("string", "line", "Line settings")
fields.unit = define("uint8", "unit", "Unit")
fields.unit_name = define("string", "unit_name", "Unit's name")
fields.device = define("string", "device", "Device")
fields.detected = define("bool", "detected", "Device recognised from its traffic")
fields.code = define("uint8", "function", "Function", base.DEC, tables.modbus.functions)
fields.exception = define("uint8", "exception", "Exception", base.DEC, tables.modbus.exceptions)
fields.exception_meaning = define("string", "exception_meaning", "The maker's meaning")
fields.address = define("uint16", "address", "Address", base.DEC_HEX)
fields.count = define("uint16", "count", "Count")
fields.write = define("none", "write", "Changes the device")
fields.request_in = define("framenum", "request_in", "Request in", base.NONE, frametype.REQUEST)
fields.response_in = define("framenum", "response_in", "Answer in", base.NONE, frametype.RESPONSE)
fields.joined_in = define("framenum", "joined_in", "Rest of the frame in")
fields.response_ms = define("double", "response_ms", "Response time (ms)")
fields.no_response = define("none", "no_response", "No answer")
fields.no_response_to = define("framenum", "no_response_to", "No answer came to the request in")
fields.data = define("bytes", "data", "Bytes")
fields.body = define("bytes", "body", "Unit and PDU")
fields.cause = define("string", "cause", "Likely cause")
fields.note = define("string", "note", "Note")
fields.crc = define("uint16", "crc", "CRC", base.HEX)
fields.crc_good = define("bool", "crc.good", "CRC is right")
fields.alarm = define("string", "alarm", "Alarm")
fields.fault = define("string", "fault", "Fault")
fields.inhibit = define("string", "inhibit", "Inhibit")
fields.value_name = define("string", "value.name", "Name")
fields.value_unit = define("string", "value.unit", "Unit of measure")
fields.value_address = define("uint16", "value.address", "Address", base.DEC_HEX)
fields.value_note = define("string", "value.note", "Note")

local defined = {}
for _, each in ipairs(tables.fields) do
    defined[each[2]] = define(each[1], each[2], each[3])
end

local function shape_of(name)
    return (("." .. name:gsub("%.", "..") .. "."):gsub("%.%d+%.", ".#."):gsub("%.%.", "."):sub(2, -2))
end

local shapes = {}
local KINDS = { number = "number", boolean = "boolean", string = "text", table = "text" }

-- The field for a value of a device, or of plain Modbus; and its family, which lists its flags and indices.
function fields.for_value(device, value)
    local families, kind = device and device.families or {}, KINDS[type(value.value)]
    local shape = shapes[value.name] or shape_of(value.name)
    local family = families[value.name] or families[shape] or tables.plain_families[shape]
    shapes[value.name] = shape
    return defined[family and family[kind] or tables.other_values[kind]], family
end

function fields.named(name)
    return defined[name]
end

local function expert_item(name, text, group, severity)
    local item = ProtoExpert.new("rtutap.expert." .. name, text, expert.group[group], expert.severity[severity])
    fields.experts[#fields.experts + 1] = item
    fields.expert[name] = item
end

fields.experts, fields.expert = {}, {}
expert_item("damaged", "Damaged frame", "CHECKSUM", "ERROR")
expert_item("noise", "Noise", "UNDECODED", "NOTE")
expert_item("hole", "Traffic is missing", "SEQUENCE", "WARN")
expert_item("exception", "Exception", "RESPONSE_CODE", "WARN")
expert_item("no_response", "No answer", "SEQUENCE", "WARN")
expert_item("no_request", "Answer without a request", "SEQUENCE", "NOTE")
expert_item("alarm", "Alarm", "RESPONSE_CODE", "ERROR")
expert_item("fault", "Fault", "RESPONSE_CODE", "WARN")
expert_item("inhibit", "Inhibit", "RESPONSE_CODE", "NOTE")
expert_item("undecoded", "Not decoded", "UNDECODED", "WARN")

return fields
