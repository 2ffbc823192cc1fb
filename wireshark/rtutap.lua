-- Written by rtutap: its Wireshark plugin, for Wireshark 4.0 and later. Do not edit; `rtutap wireshark lua` makes it.
-- luacheck: no max line length
-- It knows "detnet"
-- It knows "gasmaster"
-- It knows "ksua"
-- It knows "touchpoint"
-- It knows "vortex"

local modules, loaded = {}, {}

local function require(name)
    loaded[name] = loaded[name] or modules[name]()
    return loaded[name]
end

modules.bindings = function()
-- Reads `NAME[,option=value...]` from a packet, and lists of `UNIT=NAME[,option=value...]` from the preference.
local tables = require("tables")

local PLAIN = "modbus"
local LAST_UNIT, LAST_ADDRESS = 255, 0xFFFF

local bindings = {}

local function trim(text)
    return text:match("^%s*(.-)%s*$")
end

local function was_read_with(device, given)
    for _, option in ipairs(tables.map_options) do
        if given[option] ~= device.read_with[option] then
            return false
        end
    end
    return true
end

-- A built-in device by its name; a user's map by its file, or else by its own name or its file's without the ending.
local function find_device(name, given)
    local wanted, by_name = name:lower():match("[^/\\]*$"), nil
    for _, device in ipairs(tables.devices) do
        if was_read_with(device, given) then
            if device.source == wanted then
                return device
            elseif device.name:lower() == wanted or device.source:match("^(.+)%.") == wanted then
                by_name = by_name or device
            end
        end
    end
    return by_name
end

local function set_option(binding, option, value)
    if option == "offset" then
        local offset = value:find("^[+-]?%w+$") and tonumber(value)
        binding.offset = offset and math.abs(offset) <= LAST_ADDRESS and math.floor(offset)
        return binding.offset
    end
    for _, choice in ipairs(binding.device.options[option] or {}) do
        if choice:lower() == value then
            binding.options[option] = choice
            return true
        end
    end
    return binding.device.read_with[option]
end

-- A binding has a device, options and an offset; or only a `problem`. Plain Modbus has none of these.
local function parse_binding(text)
    local name, given = trim(text), {}
    while true do
        local rest, option, value = name:match("^(.*),%s*([%w_-]+)%s*=([^,/\\]*)$")
        if not rest then
            break
        end
        name, given[(option:lower():gsub("%-", "_"))] = trim(rest), trim(value):lower()
    end
    local binding = { device = find_device(name, given), options = {}, offset = 0, text = text }
    if not binding.device then
        local remedy = "; to add a map, run `rtutap wireshark install` with the same --device or --config"
        return { problem = name:lower() ~= PLAIN and "This plugin has no device " .. trim(text) .. remedy or nil }
    end
    for option, choices in pairs(binding.device.options) do
        binding.options[option] = choices[1]
    end
    for option, value in pairs(given) do
        if not set_option(binding, option, value) then
            return { problem = string.format("Device %s does not take %s=%s", name, option, value) }
        end
    end
    return binding
end

local parsed = {}

function bindings.parse(text)
    parsed[text] = parsed[text] or parse_binding(text)
    return parsed[text]
end

local function parse_units(text)
    local units = {}
    for part in (text .. ","):gmatch("([^,]*),") do
        local first, last = trim(part):match("^(%w+)%s*%-?%s*(%w*)$")
        first, last = tonumber(first or ""), tonumber(last ~= "" and last or first or "")
        if not (first and last and first <= last and last <= LAST_UNIT) then
            return nil
        end
        for unit = math.floor(first), last do
            units[#units + 1] = unit
        end
    end
    return units
end

-- Bindings by unit, and a list of what was wrong. A unit or range within a wider one is an exception to it.
function bindings.parse_list(text)
    local by_unit, widths, problems = {}, {}, {}
    for entry in text:gsub("([^%s;,=])%s+(%d[%w,-]*=)", "%1;%2"):gmatch("[^;]*[^;%s][^;]*") do
        local unit_text, spec = entry:match("^([^=]*)=(.*)$")
        local units = unit_text and parse_units(unit_text)
        local binding = units and bindings.parse(spec)
        local problem = not binding and "expected UNIT=NAME, such as 1=vortex or 10-20=detnet" or binding.problem
        problems[#problems + 1] = problem and trim(entry) .. ": " .. problem
        for _, unit in ipairs(units or {}) do
            if #units <= (widths[unit] or math.huge) then
                by_unit[unit], widths[unit] = binding, #units
            end
        end
    end
    return by_unit, problems
end

return bindings
end

modules.bytes = function()
-- Numbers in byte strings, by arithmetic alone, which Lua 5.2 and 5.4 do alike. Offsets count from 0.
local bytes = {}

local floor = math.floor

function bytes.u8(data, at)
    return data:byte(at + 1)
end

function bytes.u16(data, at)
    local high, low = data:byte(at + 1, at + 2)
    return low and high * 256 + low
end

function bytes.slice(data, at, size)
    return data:sub(at + 1, size and at + size or -1)
end

-- Big-endian, of any length. Beyond 2^53 it is rounded, as Wireshark's doubles are.
function bytes.unsigned(data)
    local number = #data > 6 and 0.0 or 0
    for index = 1, #data do
        number = number * 256 + data:byte(index)
    end
    return number
end

function bytes.signed(data)
    if data:byte(1) < 128 then
        return bytes.unsigned(data)
    end
    local inverted = data:gsub(".", function(char) return string.char(255 - char:byte()) end)
    return -bytes.unsigned(inverted) - 1
end

function bytes.bits(number, lowest, count)
    return floor(floor(number / 2 ^ lowest) % 2 ^ count)
end

function bytes.is_set(number, position)
    return floor(number / 2 ^ position) % 2 == 1
end

-- Some bits of a big-endian number, exact even where the whole number is not.
function bytes.field(data, lowest, count)
    local number = 0
    for position = lowest + count - 1, lowest, -1 do
        local byte = data:byte(#data - floor(position / 8))
        number = number * 2.0 + floor(byte / 2 ^ (position % 8)) % 2
    end
    return number
end

-- Without a mask, and for what is no number, it changes nothing.
function bytes.masked(number, mask)
    if not mask or type(number) ~= "number" then
        return number
    end
    local kept, position = 0, 0
    while 2 ^ position <= mask do
        kept = kept + (bytes.is_set(mask, position) and bytes.is_set(number, position) and 2 ^ position or 0)
        position = position + 1
    end
    return kept
end

local EXPONENT_BITS = { [2] = 5, [4] = 8, [8] = 11 }

-- IEEE 754, big-endian, of 2, 4 or 8 bytes.
function bytes.float(data)
    local exponent_bits = EXPONENT_BITS[#data]
    local head, head_bits = bytes.u16(data, 0), 15 - exponent_bits
    local sign = head >= 0x8000 and -1 or 1
    local exponent = bytes.bits(head, head_bits, exponent_bits)
    local fraction = (bytes.bits(head, 0, head_bits) + bytes.unsigned(data:sub(3)) / 256 ^ (#data - 2)) / 2 ^ head_bits
    local bias = 2 ^ (exponent_bits - 1) - 1
    if exponent == 2 * bias + 1 then
        return fraction == 0 and sign * math.huge or 0 / 0
    elseif exponent == 0 then
        return sign * fraction * 2 ^ (1 - bias)
    end
    return sign * (1 + fraction) * 2 ^ (exponent - bias)
end

local HEX = {}
for byte = 0, 255 do
    HEX[string.char(byte)] = string.format("%02x", byte)
end

function bytes.hex(data)
    return (data:gsub(".", HEX))
end

function bytes.is_printable_ascii(data)
    return not data:find("[^ -~]")
end

return bytes
end

modules.calendar = function()
-- Dates by arithmetic: os.date depends on the system, and fails on some times.
local floor = math.floor
local SECONDS_A_DAY, DAYS_IN_400_YEARS = 86400, 146097
local MONTH_DAYS = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
local FIRST_SECOND, LAST_SECOND = -62135596800, 253402300799 -- of the years 1 to 9999

local calendar = {}

local function is_leap(year)
    return year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
end

local function days_of(year, month)
    return month == 2 and is_leap(year) and 29 or MONTH_DAYS[month]
end

-- ISO 8601 without a zone, or nil if there is no such time.
function calendar.format(year, month, day, hour, minute, second)
    if day >= 1 and day <= (days_of(year, month) or 0) and hour < 24 and minute < 60 and second < 60 then
        return string.format("%04d-%02d-%02dT%02d:%02d:%02d", year, month, day, hour, minute, second)
    end
end

function calendar.since_1970(seconds)
    if not (seconds >= FIRST_SECOND and seconds <= LAST_SECOND) then
        return nil
    end
    local days, time = floor(seconds / SECONDS_A_DAY), floor(seconds % SECONDS_A_DAY)
    local year, month = 1970 + 400 * floor(days / DAYS_IN_400_YEARS), 1
    days = days % DAYS_IN_400_YEARS
    while days >= (is_leap(year) and 366 or 365) do
        year, days = year + 1, days - (is_leap(year) and 366 or 365)
    end
    while days >= days_of(year, month) do
        month, days = month + 1, days - days_of(year, month)
    end
    return calendar.format(year, month, days + 1, floor(time / 3600), floor(time / 60) % 60, time % 60)
end

return calendar
end

modules.crc = function()
-- CRC-16/MODBUS. `bit` is Wireshark's library: the one way to write XOR for both Lua 5.2 and 5.4.
local bxor, floor = bit.bxor, math.floor

local TABLE = {}
for byte = 0, 255 do
    local crc = byte
    for _ = 1, 8 do
        crc = crc % 2 == 1 and bxor(floor(crc / 2), 0xA001) or floor(crc / 2)
    end
    TABLE[byte] = crc
end

-- Over a whole frame, CRC included, it is zero.
return function(data)
    local crc = 0xFFFF
    for index = 1, #data do
        crc = bxor(floor(crc / 256), TABLE[bxor(crc % 256, data:byte(index))])
    end
    return crc
end
end

modules.device = function()
-- Explains an exchange with a unit whose device is known, by the same rules as rtutap's Python.
local Run = require("run")
local layout = require("layout")
local meanings = require("meanings")
local modbus = require("modbus")
local polls = require("polls")

local device = {}

-- The unit number that this confirmed write gives the device.
local function new_unit(run)
    for _, slot in ipairs(run.slots) do
        local raw = slot.copy.name == run.device.moved_by and run:raw(slot)
        if raw and meanings.allows(run.device.meanings[slot.copy.point.meaning], raw) then
            return raw
        end
    end
end

local function forget_stale(run)
    for _, slot in ipairs(run.slots) do
        for _, pattern in ipairs(slot.copy.point.forgets or {}) do
            run.facts:set(layout.fill(pattern, slot.copy.index), nil)
        end
    end
end

local function explain_write(sheet, run, confirmed, answered)
    local before = #sheet.values
    run:learn(run.slots)
    run:show(sheet)
    if confirmed then
        forget_stale(run)
        polls.confirm_write(run)
        sheet.new_unit = new_unit(run)
        return
    end
    for index = before + 1, #sheet.values do
        sheet.values[index].alerts = nil
    end
    run.facts:discard()
    if not answered then
        polls.doubt_write(run)
    end
end

-- Gives a sheet. What the exchange teaches is left in `facts`, a view of the unit's memory.
function device.annotate(binding, facts, request, response, t)
    return modbus.annotate(request, response, function(sheet, access, confirmed)
        local run = Run.new(binding, access, facts, t)
        if access.written then
            return explain_write(sheet, run, confirmed, response)
        end
        run:learn(run.slots)
        run:show(sheet, polls.read(run))
    end)
end

-- Traffic was lost, and with it perhaps a write that makes these facts stale.
function device.forget_open_queries(known, facts)
    facts:forget_where(function(key)
        return polls.is_their_key(key) or known.volatile[key]
    end)
end

return device
end

modules.exchanges = function()
-- Follows a capture in its first pass: pairs, bindings, and what each unit has taught.
--
-- Each frame gets an entry, which holds all that is needed to explain it again later, in any order.
local Memory = require("memory")
local bindings = require("bindings")
local device = require("device")
local modbus = require("modbus")

local OPEN_REQUESTS = 4096
local HOLE = {}

local Exchanges = {}
Exchanges.__index = Exchanges

-- `preferred` has the preference's bindings, by unit.
function Exchanges.new(preferred)
    local exchanges = { preferred = preferred, units = {}, moved = {}, strangers = {}, recorded = {}, open = {} }
    exchanges.moment = 0
    return setmetatable(exchanges, Exchanges)
end

local function key_of(server, unit)
    return string.format("%s %d", server or "", unit)
end

local function annotate(entry, binding, facts)
    local request = entry.request or entry.is_request and entry
    local asked, answer = request and request.body:sub(2) or nil, not entry.is_request and entry.body:sub(2) or nil
    if not (facts and request) then
        return modbus.annotate(asked, answer)
    end
    return device.annotate(binding, facts, asked, answer, request.t)
end

local function view_of(entry)
    return entry.unit and entry.unit.memory:view(entry.moment)
end

function Exchanges:tick()
    self.moment = self.moment + 1
    return self.moment
end

function Exchanges:forget_open_queries(unit)
    local facts = unit.memory:view(self:tick())
    device.forget_open_queries(unit.device, facts)
    facts:commit()
    unit.waiting = nil
end

-- rtutap names a device only once it has recognised it, but counts what the unit taught before that.
function Exchanges:catch_up(unit, binding, history)
    for _, entry in ipairs(history) do
        if entry == HOLE then
            self:forget_open_queries(unit)
        else
            local facts = unit.memory:view(self:tick())
            annotate(entry, binding, facts)
            facts:commit()
        end
    end
end

function Exchanges:bind(entry, frame)
    local number = frame.body:byte(1)
    local key = key_of(frame.server, number)
    local chosen = self.moved[key] or self.preferred[number]
    entry.binding, entry.by_preference = chosen or frame.binding and bindings.parse(frame.binding), chosen and true
    local known = entry.binding and entry.binding.device
    if known and not (self.units[key] and self.units[key].device == known) then
        self.units[key] = { device = known, memory = Memory.new() }
        self:catch_up(self.units[key], entry.binding, frame.detected and self.strangers[key] or {})
    end
    if known then
        entry.unit, self.units[key].is_named, self.strangers[key] = self.units[key], not frame.detected, nil
    elseif entry.request and not entry.binding then
        self.strangers[key] = self.strangers[key] or {}
        table.insert(self.strangers[key], entry)
    end
end

-- A write that got no answer leaves its mark once the master has gone on.
function Exchanges:give_up_on(unit)
    if unit.waiting then
        local facts = unit.memory:view(self:tick())
        annotate(unit.waiting, unit.waiting.binding, facts)
        facts:commit()
        unit.waiting = nil
    end
end

function Exchanges:move(entry, server, number)
    local old, new = key_of(server, entry.body:byte(1)), key_of(server, number)
    local preferred, there = self.preferred[number], self.units[new]
    local taken = preferred and preferred.device ~= entry.unit.device
        or there and there.is_named and there.device ~= entry.unit.device
    if new == old then
        return
    elseif not taken then
        self.units[new], self.moved[new] = entry.unit, entry.by_preference and entry.binding
    end
    self.units[old], self.moved[old] = nil, nil
end

-- Where the packet does not say whether a request was answered, the master's next request does.
function Exchanges:follow_open_request(entry, frame)
    local key = frame.server or ""
    local before = self.open[key]
    if before and not before.answer_packet then
        before.unanswered, entry.gave_up_on = true, frame.framing ~= "tcp" and before.packet or nil
    end
    local is_broadcast = frame.body:byte(1) == 0 and frame.framing ~= "tcp"
    self.open[key] = (frame.is_open or frame.inferred) and not is_broadcast and entry or nil
end

-- `request` is the entry of the request that this frame answers.
function Exchanges:enter(frame, packet, request)
    local entry = { packet = packet, body = frame.body, request = request or nil }
    if request then
        request.answer_packet, request.unanswered = packet, nil
    end
    if not frame.body then
        return entry
    end
    self:bind(entry, frame)
    local unit = entry.unit
    if frame.kind == "request" then
        entry.is_request, entry.t, entry.finish, entry.unanswered = true, frame.t, frame.finish, frame.unanswered or nil
        self:follow_open_request(entry, frame)
        if unit then
            self:give_up_on(unit)
            unit.waiting = modbus.is_write(frame.body:byte(2)) and entry or nil
        end
    end
    entry.moment = self:tick()
    if unit and request then
        unit.waiting = unit.waiting ~= request and unit.waiting or nil
        local facts = view_of(entry)
        self.last, self.last_sheet = entry, annotate(entry, entry.binding, facts)
        facts:commit()
        if self.last_sheet.new_unit then
            self:move(entry, frame.server, self.last_sheet.new_unit)
        end
    end
    return entry
end

-- rtutap has paired these already: an answer names the record of its request.
function Exchanges:enter_recorded(frame, packet)
    local request = self.recorded[frame.request_n % OPEN_REQUESTS]
    local is_open = request and request.n == frame.request_n and not request.answer_packet and frame.kind ~= "request"
    local entry = self:enter(frame, packet, is_open and request)
    if frame.kind == "request" then
        entry.n, self.recorded[frame.n % OPEN_REQUESTS] = frame.n, entry
    elseif frame.kind == "hole" then
        self.open = {}
        for _, unit in pairs(self.units) do
            self:forget_open_queries(unit)
        end
        for _, history in pairs(self.strangers) do
            history[#history + 1] = history[#history] ~= HOLE and HOLE or nil
        end
    end
    return entry
end

-- The sheet of a good frame. That of a request is as if no answer had come, since one pass cannot know of it.
function Exchanges:explain(entry)
    return entry == self.last and self.last_sheet or annotate(entry, entry.binding, view_of(entry))
end

return Exchanges
end

modules.fields = function()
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

local KINDS = { number = "number", boolean = "boolean", string = "text", table = "text" }

-- The field for a value of a device, or of plain Modbus; and its family, which lists its flags and indices.
function fields.for_value(device, value)
    local families, kind = device and device.families or {}, KINDS[type(value.value)]
    local shape = shape_of(value.name)
    local family = families[value.name] or families[shape] or tables.plain_families[shape]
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
end

modules.layout = function()
-- Finds where a device's points lie in a run of registers or bits.
--
-- A copy is one point of a repeated block: its `point`, `index`, `name`, map `address` and `order` in the map.
-- A slot is a copy within a run: its wire `address`, its `start` in the run (which may be negative), and the `first`
-- and `size` of the words that are present. A cell is a word, a bit or an object: its `first`, `size` and `address`.
local transfer = require("transfer")

local layout = {}

local PLACEHOLDERS = { N = 1, S = 2 }
local MAX_PLANS = 2000

-- `channel.N.sensor.S.level` with {9, 2} is `channel.9.sensor.2.level`.
function layout.fill(pattern, index)
    return #index == 0 and pattern or (pattern:gsub("[^.]+", function(part)
        local number = index[PLACEHOLDERS[part]]
        return number and string.format("%d", number)
    end))
end

local function by_place(one, other)
    return one.address < other.address or (one.address == other.address and one.order < other.order)
end

-- `index` is for points that have none of their own.
function layout.copies(points, index)
    local copies = {}
    for _, point in ipairs(points) do
        for _, run in ipairs(point.runs) do
            local start, count, steps = run[1], run[2], run[3] or { 0, 0, 0 }
            for step = 0, count - 1 do
                local own = { table.unpack(start, 3) }
                if step > 0 then
                    own[#own] = own[#own] + step * steps[3]
                end
                copies[#copies + 1] = {
                    point = point, index = index or own, name = layout.fill(point.pattern, index or own), facts = {},
                    order = start[1] + step * steps[1], address = start[2] + step * steps[2],
                }
            end
        end
    end
    table.sort(copies, by_place)
    return copies
end

local function has_objects(device, table_name)
    return device.addressing == "objects" and not transfer.is_bits(table_name)
end

-- By table and address, the copies that cover it. Made when a device is first seen, so that start-up stays short.
local function map_of(device, table_name)
    if not device.maps then
        device.maps = {}
        for _, copy in ipairs(layout.copies(device.points)) do
            local name = copy.point.table
            local map = device.maps[name] or { last = -1 }
            device.maps[name], map.last = map, math.max(map.last, copy.address)
            local length = has_objects(device, name) and 1 or copy.point.type.length
            for address = copy.address, copy.address + length - 1 do
                map[address] = map[address] or {}
                table.insert(map[address], copy)
            end
        end
    end
    return device.maps[table_name] or { last = -1 }
end

function layout.slot(copy, address, start, count)
    local first, stop = math.max(start, 0), math.min(start + copy.point.type.length, count)
    return stop > first and { copy = copy, address = address, start = start, first = first, size = stop - first } or nil
end

local function place_words(map, offset, access)
    local slots, cells = {}, {}
    for first = 0, access.count - 1 do
        local address = access.address + first
        cells[first + 1] = { first = first, size = 1, address = address }
        for _, copy in ipairs(map[address - offset] or {}) do
            local start = copy.address + offset - access.address
            if math.max(start, 0) == first then
                slots[#slots + 1] = layout.slot(copy, copy.address + offset, start, access.count)
            end
        end
    end
    return slots, cells
end

local function place_objects(map, offset, access, skips_gaps)
    local slots, cells, first, address = {}, {}, 0, access.address
    while first < access.count and address < transfer.ADDRESSES do
        local size = skips_gaps and address - offset < map.last and 0 or 1
        for _, copy in ipairs(map[address - offset] or {}) do
            slots[#slots + 1] = layout.slot(copy, address, first, access.count)
            size = math.max(size, slots[#slots].size)
        end
        cells[#cells + 1] = size > 0 and { first = first, size = size, address = address, is_object = true } or nil
        first, address = first + size, address + 1
    end
    return slots, cells
end

local plans, plan_count = {}, 0

-- The slots and the cells of a run, each in order. Polling repeats itself, so they are kept: never change them.
function layout.place(binding, access)
    local key = string.format("%s %d %d %s", access.table, access.address, access.count, binding.text)
    if not plans[key] then
        if plan_count >= MAX_PLANS then
            plans, plan_count = {}, 0
        end
        local place = has_objects(binding.device, access.table) and place_objects or place_words
        local map = map_of(binding.device, access.table)
        plans[key], plan_count = { place(map, binding.offset, access, binding.options.gaps == "skip") }, plan_count + 1
    end
    return plans[key][1], plans[key][2]
end

return layout
end

modules.meanings = function()
-- What a raw value means, as dissectors/model/meanings.py has it.
--
-- Each function fills in a value. `read` has the `raw` value, its `data`, its `point`, and `fact`, which looks one up.
local bytes = require("bytes")
local calendar = require("calendar")

local format = string.format
local FLOAT32_DIGITS_BELOW, FLAGS_IN_A_FLOAT = 1e6, 32
local UNDOCUMENTED = "raw: this code is not documented"
local OUT_OF_RANGE = "invalid: outside the documented range"

local meanings = {}

local function alert(value, label, level)
    if level then
        value.alerts = value.alerts or {}
        table.insert(value.alerts, { label = label, level = level })
    end
end

local function is_within(limits, raw)
    for _, limit in ipairs(limits) do
        if raw >= limit[1] and raw <= limit[2] then
            return true
        end
    end
end

function meanings.allows(meaning, raw)
    return not meaning.limits or is_within(meaning.limits, raw)
end

local explain = {}

function explain.Number(meaning, value, read)
    local raw = read.raw
    if type(raw) == "string" then
        value.note = meaning.note
        return
    end
    for _, special in ipairs(meaning.specials or {}) do
        if raw >= special.first and raw <= special.last then
            value.value = special.documented and special.label or raw
            value.note = not special.documented and UNDOCUMENTED or nil
            return alert(value, special.label, special.documented and special.alert)
        end
    end
    if read.point.type.kind == "float" and #read.data == 4 and math.abs(raw) < FLOAT32_DIGITS_BELOW then
        raw = tonumber(format("%.7g", raw))
    end
    local scale, offset = meaning.scale or 1, meaning.offset or 0
    local is_scaled = scale ~= 1 or offset ~= 0
    local number = is_scaled and raw * (scale + 0.0) + offset or raw
    local is_allowed = not (value.written or meaning.limits_bind_reads) or meanings.allows(meaning, read.raw)
    value.note = not is_allowed and OUT_OF_RANGE or nil
    if number ~= number or math.abs(number) == math.huge then
        value.value = number ~= number and "nan" or number > 0 and "inf" or "-inf"
        return
    end
    local unit = meaning.unit_from and read.fact(meaning.unit_from)
    value.value = is_scaled and tonumber(format("%.15g", number)) or number
    value.unit = type(unit) == "string" and unit ~= "" and unit or meaning.unit
    value.note = value.note or meaning.note or (meaning.unit_from and not value.unit and "its unit is not known" or nil)
end

local function leave_raw(value, read, note)
    explain.Number({}, value, read)
    value.note = note
end

function explain.Labels(meaning, value, read)
    value.value = (meaning.labels or meaning.numbers or {})[read.raw] or false
    if not value.value then
        value.value = read.raw
        return leave_raw(value, read, UNDOCUMENTED)
    end
    alert(value, value.value, meaning.alerts and meaning.alerts[value.value])
end

explain.Lookup = explain.Labels

function explain.Flags(meaning, value, read)
    local point, raw, labels = read.point, read.raw, {}
    local is_float = point.type.kind == "float"
    if is_float and not (raw >= 0 and raw < 2 ^ FLAGS_IN_A_FLOAT and raw % 1 == 0) then
        return leave_raw(value, read, "raw: it is no bit mask")
    end
    local lowest, ignored = point.width and point.shift or 0, meaning.ignore or {}
    for position = 0, (is_float and FLAGS_IN_A_FLOAT or point.width or #read.data * 8) - 1 do
        local is_set = is_float and bytes.is_set(raw, position)
            or not is_float and bytes.field(read.data, lowest + position, 1) == 1
        if is_set and not ignored[position] then
            local label = meaning.labels and meaning.labels[position] or format("bit%d", position)
            labels[#labels + 1] = label
            alert(value, label, meaning.alerts and meaning.alerts[label])
        end
    end
    value.value, value.note = labels, meaning.note
end

function explain.Boolean(meaning, value, read)
    value.value = read.raw ~= 0
    alert(value, value.name:match("[^.]*$"), value.value and meaning.alert)
end

function explain.Text(_, value, read)
    explain.Number({}, value, read)
end

function explain.Clock(meaning, value, read)
    local parts = { year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0 }
    for index, name in ipairs(meaning.parts) do
        parts[name] = read.data:byte(index)
    end
    local year = meaning.century + parts.year
    local shown = parts.year < 100
        and calendar.format(year, parts.month, parts.day, parts.hour, parts.minute, parts.second)
    value.value, value.note = shown or read.raw, not shown and "raw: there is no such date or time" or nil
end

local function show_time(value, read, seconds, zone)
    local shown = calendar.since_1970(seconds)
    if not shown then
        return leave_raw(value, read, "raw: there is no such date")
    end
    value.value = shown .. zone
end

function explain.Timestamp(_, value, read)
    show_time(value, read, read.raw, "")
end

function explain.WallClock(meaning, value, read)
    show_time(value, read, read.fact(meaning.uptime .. ".since") + read.raw, "Z")
end

function explain.Choice(meaning, value, read)
    local why = read.fact(meaning.on) == nil and "has not been seen" or "has a value that is not documented"
    leave_raw(value, read, format("raw: %s %s", meaning.on, why))
end

-- The meaning that the facts select. If they select none, it is the Choice at which they fail.
function meanings.select(device, point, fact)
    local meaning = device.meanings[point.meaning]
    while meaning.is == "Choice" do
        local key = bytes.masked(fact(meaning.on), meaning.mask)
        local chosen = key and meaning.cases and meaning.cases[key] or meaning.otherwise
        if not chosen then
            break
        end
        meaning = device.meanings[chosen]
    end
    return meaning
end

function meanings.explain(meaning, value, read)
    value.value = read.raw
    explain[meaning.is](meaning, value, read)
end

return meanings
end

modules.memory = function()
-- What earlier exchanges taught about one unit.
--
-- Wireshark dissects a packet again whenever it is clicked, in any order. So nothing is overwritten: each key keeps
-- its changes with the moment of each, and a view shows the unit as it was at one moment.
local Memory = {}
Memory.__index = Memory

local View = {}
View.__index = View

function Memory.new()
    return setmetatable({ moments = {}, values = {} }, Memory)
end

-- `false` stands for a key that was forgotten.
local function value_before(memory, key, moment)
    local moments = memory.moments[key]
    if not moments or moments[1] >= moment then
        return false
    end
    local low, high = 1, #moments
    while low < high do
        local middle = math.ceil((low + high) / 2)
        if moments[middle] < moment then
            low = middle
        else
            high = middle - 1
        end
    end
    return memory.values[key][low]
end

function Memory:view(moment)
    return setmetatable({ memory = self, moment = moment, changes = {} }, View)
end

function View:get(key)
    local value = self.changes[key]
    if value == nil then
        value = value_before(self.memory, key, self.moment)
    end
    return value or nil
end

-- A number, a string, true, or nil to forget. Only this view sees it until it is committed.
function View:set(key, value)
    self.changes[key] = value or false
end

function View:forget_where(test)
    for _, keys in ipairs({ self.memory.moments, self.changes }) do
        for key in pairs(keys) do
            if test(key) then
                self.changes[key] = false
            end
        end
    end
end

function View:discard()
    self.changes = {}
end

-- Views must be committed in the order of their moments.
function View:commit()
    local memory = self.memory
    for key, value in pairs(self.changes) do
        if value ~= value_before(memory, key, math.huge) then
            memory.moments[key], memory.values[key] = memory.moments[key] or {}, memory.values[key] or {}
            table.insert(memory.moments[key], self.moment)
            table.insert(memory.values[key], value)
        end
    end
end

return Memory
end

modules.modbus = function()
-- Explains an exchange with a unit of which nothing is known, as dissectors/modbus/generic.py does.
local Sheet = require("sheet")
local bytes = require("bytes")
local names = require("tables").modbus
local services = require("services")
local transfer = require("transfer")

local u8, u16 = bytes.u8, bytes.u16
local NO_ADDRESS = "the request was not seen, so the address is unknown"

local modbus = {}

function modbus.function_name(code)
    return names.functions[code] or string.format("function_%d", code)
end

function modbus.exception_name(code)
    return names.exceptions[code] or string.format("exception_%d", code)
end

function modbus.is_write(code)
    return names.writes[code]
end

local function explain_transfer(sheet, add_values)
    local moved = transfer.read(sheet.request, sheet.response)
    if not moved then
        sheet:raw_request()
        return sheet:raw_response()
    end
    for _, side in ipairs({ "write", "read" }) do
        local access = moved[side]
        if access then
            sheet.address, sheet.count = access.address, access.count
            if access.data then
                add_values(sheet, access, moved.confirmed)
            elseif access.written then
                sheet:raw_request()
            end
        end
    end
    if not moved.confirmed then
        sheet:raw_response()
    end
end

local function explain_lone_answer(sheet, code)
    local response = sheet.response
    local is_counted = code ~= 5 and code ~= 6 and code ~= 15 and code ~= 16 and u8(response, 1) == #response - 2
    local echo = (code == 5 or code == 6) and transfer.read(response)
    if echo and echo.write.data then
        sheet.address, sheet.count, echo.write.written = echo.write.address, 1, false
        transfer.add_plain_values(sheet, echo.write)
        sheet.values[1].note = "the answer confirms this write; the request was not seen"
    elseif (code == 15 or code == 16) and #response == 5 then
        sheet.address, sheet.count = u16(response, 1), u16(response, 3)
    elseif is_counted and transfer.is_bits(names.tables[code]) then
        sheet:add("bits", bytes.hex(bytes.slice(response, 2)), 2, #response - 2).note = NO_ADDRESS
    elseif is_counted and #response % 2 == 0 then
        sheet.count = math.floor(#response / 2) - 1
        sheet:add_words("word", 1, bytes.slice(response, 2), 2, false, NO_ADDRESS)
    else
        sheet:raw_response()
    end
end

-- Either PDU may be nil. Gives a sheet, with `exception` set to the code of a refusal.
-- `add_values` explains a run of registers or bits, if they are more than plain numbers.
function modbus.annotate(request, response, add_values)
    local code = request and u8(request, 0) or u8(response, 0) % 128
    local normal = response and u8(response, 0) == code and code < 128
    local sheet = Sheet.new(request, normal and response or nil)
    if services[code] then
        services[code](sheet)
    elseif not names.tables[code] then
        sheet:raw_request()
        sheet:raw_response()
    elseif request then
        explain_transfer(sheet, add_values or transfer.add_plain_values)
    elseif normal then
        explain_lone_answer(sheet, code)
    end
    if response and not normal then
        sheet.response, sheet.exception = response, transfer.exception_code(code, response)
        if not sheet.exception then
            sheet:raw_response()
        end
    end
    return sheet
end

return modbus
end

modules.plugin = function()
-- Joins Wireshark: the protocol, its preferences, and the three ways in which a frame arrives.
local Exchanges = require("exchanges")
local Serial = require("serial")
local bindings = require("bindings")
local bytes = require("bytes")
local fields = require("fields")
local record = require("record")
local view = require("view")

local MBAP_PREFIX_SIZE, MAX_BODY, FROM_MASTER = 6, 254, 0

local rtutap = Proto("rtutap", "rtutap: Modbus with device values")
local over_serial = Proto("rtutap_serial", "rtutap: Modbus RTU from another sniffer")
local over_network = Proto("rtutap_tcp", "rtutap: Modbus TCP")
rtutap.fields, rtutap.experts = fields.all, fields.experts
rtutap.prefs.devices = Pref.string("Devices", "",
    "Such as: 1=vortex; 10-20=detnet; 5=meter,offset=1. They win over the file's own. While any is set, Modbus TCP and"
    .. " DLT_USER0 captures are decoded too. The name modbus stands for plain registers.")
rtutap.prefs.only = Pref.string("Only these values", "",
    "Leave all other values out of the tree, to graph one copy of a repeated block. Such as: detector.3")
rtutap.prefs.ports = Pref.range("Modbus TCP ports", "502", "The servers' ports, while devices are set.", 65535)

local exchanges, serial, only
local seen -- by packet number: what the first pass found
local open_requests -- over TCP, by connection and transaction

local function show(tree, pinfo, range, frame)
    return view.show(rtutap, tree, pinfo, range, frame, frame.body and exchanges:explain(frame.entry), only)
end

local function raw(tvb)
    return tvb:len() > 0 and tvb:range(0, tvb:len()):bytes():raw() or ""
end

-- Packets that rtutap wrote. Wireshark has already decoded them as Modbus/UDP, whose fields stay usable.
function rtutap.dissector(tvb, pinfo, tree)
    if tvb:len() < record.OFFSET + #record.MAGIC or tvb:raw(record.OFFSET, #record.MAGIC) ~= record.MAGIC then
        return 0
    end
    local packet = raw(tvb)
    local frame, problem = record.read(packet)
    if not frame then
        tree:add(rtutap, tvb:range(0, #packet)):add_proto_expert_info(fields.expert.undecoded, problem)
        return #packet
    end
    record.follow_time_shift(frame, pinfo.abs_ts)
    if not seen[pinfo.number] then
        seen[pinfo.number] = exchanges:enter_recorded(frame, pinfo.number)
    end
    frame.entry = seen[pinfo.number]
    pinfo.cols.info:clear_fence()
    pinfo.cols.info:set(show(tree, pinfo, tvb:range(frame.at, frame.size), frame))
    return #packet
end

function over_serial.dissector(tvb, pinfo, tree)
    seen[pinfo.number] = seen[pinfo.number] or serial:take({
        number = pinfo.number, data = raw(tvb), t = pinfo.abs_ts, from_master = pinfo.p2p_dir == FROM_MASTER,
    })
    local infos = {}
    for index, frame in ipairs(seen[pinfo.number]) do
        local source = frame.joined and ByteArray.new(frame.joined, true):tvb("Rejoined frame") or tvb
        infos[index] = show(tree, pinfo, source:range(frame.at, frame.size), frame)
    end
    pinfo.cols.info:set(table.concat(infos, " | "))
    return tvb:len()
end

local function network_frame(data, pinfo, is_request)
    local source = pinfo.src_port .. "@" .. tostring(pinfo.src)
    local destination = pinfo.dst_port .. "@" .. tostring(pinfo.dst)
    local server, client = is_request and destination or source, is_request and source or destination
    local body, key = bytes.slice(data, MBAP_PREFIX_SIZE), server .. " " .. client .. " " .. bytes.u16(data, 0)
    local code = bytes.u8(body, 1)
    local frame = { framing = "tcp", inferred = true, body = body, server = server }
    frame.t, frame.finish = pinfo.abs_ts, pinfo.abs_ts
    frame.kind = is_request and "request" or code >= 128 and "exception" or "response"
    local request = not is_request and open_requests[key] or nil
    frame.entry = exchanges:enter(frame, pinfo.number, request and bytes.u8(request.body, 1) == code % 128 and request)
    open_requests[key] = is_request and frame.entry or nil
    return frame
end

local function message_size(tvb, _, offset)
    local size = tvb:range(offset + 4, 2):uint()
    local is_modbus = tvb:range(offset + 2, 2):uint() == 0 and size >= 2 and size <= MAX_BODY
    return is_modbus and MBAP_PREFIX_SIZE + size or tvb:reported_length_remaining(offset)
end

function over_network.dissector(stream, packet_info, packet_tree)
    local is_request = packet_info.match_uint == packet_info.dst_port
    local function dissect_message(tvb, pinfo, tree)
        local data = raw(tvb)
        pcall(Dissector.call, Dissector.get("mbtcp"), tvb, pinfo, tree)
        local size = #data - MBAP_PREFIX_SIZE
        if size >= 2 and bytes.u16(data, 2) == 0 and bytes.u16(data, 4) == size then
            local frames = seen[pinfo.number] or {}
            seen[pinfo.number], frames[data] = frames, frames[data] or network_frame(data, pinfo, is_request)
            pinfo.cols.info:set(show(tree, pinfo, tvb:range(MBAP_PREFIX_SIZE), frames[data]) .. "  ")
            pinfo.cols.info:fence()
        end
        return #data
    end
    dissect_tcp_pdus(stream, packet_tree, MBAP_PREFIX_SIZE, message_size, dissect_message, true)
    return stream:len()
end

-- Other captures are taken over only while devices are set, and are handed back afterwards.
local borrowed = {}

local function borrow(table_name, key, protocol)
    local dissectors = DissectorTable.get(table_name)
    local theirs = dissectors:get_dissector(key)
    table.insert(borrowed, 1, { dissectors = dissectors, key = key, ours = protocol, theirs = theirs })
    dissectors:add(key, protocol)
end

local function claim_other_captures(wanted)
    for _, each in ipairs(borrowed) do
        each.dissectors:remove(each.key, each.ours)
        if each.theirs then
            each.dissectors:add(each.key, each.theirs)
        end
    end
    borrowed = {}
    if wanted then
        borrow("wtap_encap", (wtap_encaps or wtap).USER0, over_serial)
        for first, last in tostring(rtutap.prefs.ports):gmatch("(%d+)%-?(%d*)") do
            for port = tonumber(first), tonumber(last) or tonumber(first) do
                borrow("tcp.port", port, over_network)
            end
        end
    end
end

local function value_filter(preference)
    local prefixes = {}
    for prefix in preference:gmatch("[^%s,;]+") do
        prefixes[#prefixes + 1] = prefix .. "."
    end
    return #prefixes > 0 and function(name)
        for _, prefix in ipairs(prefixes) do
            if (name .. "."):sub(1, #prefix) == prefix then
                return true
            end
        end
    end
end

local reported

function rtutap.init()
    local preferred, problems = bindings.parse_list(rtutap.prefs.devices)
    if #problems > 0 and reported ~= rtutap.prefs.devices then
        reported = rtutap.prefs.devices
        report_failure("rtutap: preference Devices: " .. table.concat(problems, "\n"))
    end
    exchanges, seen, open_requests = Exchanges.new(preferred), {}, {}
    serial, only = Serial.new(exchanges), value_filter(rtutap.prefs.only)
    claim_other_captures(next(preferred) ~= nil)
end

register_postdissector(rtutap)
DissectorTable.get("tcp.port"):add_for_decode_as(over_network)
end

modules.polls = function()
-- Follows poll blocks: the master writes what it wants to know, and later reads the answer.
--
-- In the unit's memory, each block keeps its parts, the `asked` copy of them, and its `result`. A write without an
-- answer may have been carried out: it makes parts `unsure`, and the query `doubted`.
local layout = require("layout")

local KEY = "poll "
local ASKED = { "channel_type", "channel", "sensor", "code" }
local DOUBT = "uncertain: a write to the block got no answer"

local polls = {}

local function block_of(facts, poll)
    local prefix = KEY .. poll.name .. " "
    return setmetatable({}, {
        __index = function(_, part) return facts:get(prefix .. part) end,
        __newindex = function(_, part, value) facts:set(prefix .. part, value) end,
    })
end

-- Calls `visit` for each block that the run touches, with the parts that the run holds.
local function each_block(run, visit)
    local first = run.access.address - run.binding.offset
    for _, poll in ipairs(run.access.table == "holding" and run.device.polls or {}) do
        if first <= poll.addresses.last and first + run.access.count > poll.addresses.first then
            local parts, prefix = {}, poll.name .. "."
            for _, slot in ipairs(run.slots) do
                if slot.copy.name:sub(1, #prefix) == prefix then
                    parts[slot.copy.name:sub(#prefix + 1)] = run:raw(slot)
                end
            end
            visit(poll, block_of(run.facts, poll), parts)
        end
    end
end

local function store(block, parts)
    for _, part in ipairs(ASKED) do
        if parts[part] then
            block[part], block["unsure " .. part] = parts[part], nil
        end
    end
end

local function start(block)
    block.result, block.doubted = nil, nil
    for _, part in ipairs(ASKED) do
        block["asked " .. part], block.doubted = block[part], block.doubted or block["unsure " .. part]
    end
end

function polls.confirm_write(run)
    each_block(run, function(_, block, parts)
        store(block, parts)
        if parts.active == 1 then
            start(block)
        end
    end)
end

function polls.doubt_write(run)
    each_block(run, function(_, block, parts)
        for _, part in ipairs(ASKED) do
            if parts[part] and parts[part] ~= block[part] then
                block["unsure " .. part] = true
            end
            if parts.active == 1 and (block["unsure " .. part] or block[part] ~= block["asked " .. part]) then
                block.doubted = true
            end
        end
    end)
end

local function is_within(range, number)
    return number and number >= range.first and number <= range.last
end

local function query_of(device, poll, block)
    local channel, sensor = block["asked channel"], math.max(block["asked sensor"] or 0, 1)
    local code, channel_type = block["asked code"], block["asked channel_type"] or poll.channel_type
    for _, query in ipairs(block.result == 0 and device.queries[poll.queries] or {}) do
        local fits = query.channels and is_within(query.channels, channel)
            and channel_type == (poll.channel_type or channel_type)
            and (not query.sensors or is_within(query.sensors, sensor))
        if query.code == code and (fits or not query.channels) then
            return query, { channel or 0, sensor }
        end
    end
end

local function follow_read(block, parts)
    local differs = parts.channel ~= block.channel or parts.sensor ~= block.sensor or parts.code ~= block.code
    if parts.channel and parts.code and parts.code ~= 0 and differs then
        store(block, parts)
        start(block)
    end
    if parts.active and parts.active ~= 0 then
        block.result = nil
    elseif parts.result then
        block.result = parts.result
    end
end

-- Gives the slots of the answers in a read, after learning from them.
function polls.read(run)
    local answers = {}
    each_block(run, function(poll, block, parts)
        follow_read(block, parts)
        local query, index = query_of(run.device, poll, block)
        local slots = {}
        for _, copy in ipairs(query and layout.copies(query.points, index) or {}) do
            local address = poll.data.first + copy.address + run.binding.offset
            local slot = layout.slot(copy, address, address - run.access.address, run.access.count)
            if slot then
                slot.note, slots[#slots + 1], answers[#answers + 1] = block.doubted and DOUBT, slot, slot
            end
        end
        table.insert(query and run.answer_areas or run.raw_areas, poll.data)
        run:learn(block.doubted and {} or slots)
    end)
    return answers
end

function polls.is_their_key(key)
    return key:sub(1, #KEY) == KEY
end

return polls
end

modules.record = function()
-- Reads the packets that rtutap wrote. docs/pcap.md describes the format.
local bytes = require("bytes")
local crc = require("crc")
local format = require("tables").format

local u8, u16, slice = bytes.u8, bytes.u16, bytes.slice
local FIXED_SIZE, MBAP_PREFIX_SIZE = 52, 6
local DETECTED_BIT, UNANSWERED_BIT, OPEN_BIT = 1, 2, 3
local SHIFTED_S, LAST_STAMP = 0.001, 2 ^ 32

local record = { MAGIC = format.magic, OFFSET = format.record_offset }

local function little(data, at, size)
    return bytes.unsigned(slice(data, at, size):reverse())
end

local function seconds(data, at)
    local value = bytes.float(slice(data, at, 8):reverse())
    return math.abs(value) < 1e12 and value or nil
end

-- Where our record ends, and where the payload starts.
local function walk_tags(packet)
    local record_end, at = nil, 0
    while at + 4 <= #packet do
        local tag = u16(packet, at)
        at = at + 4 + u16(packet, at + 2)
        if tag == format.record_tag then
            record_end = at
        elseif tag == 0 and at <= #packet then
            return record_end, at
        end
    end
end

local function read_items(data)
    local items, at = {}, FIXED_SIZE
    while at + 3 <= #data and u8(data, at) ~= 0 do
        local size = little(data, at + 1, 2)
        items[format.items[u8(data, at)] or "unknown"] = slice(data, at + 3, size)
        at = at + 3 + size
    end
    return items
end

local function read_line(data)
    local baud = little(data, 12, 4)
    return baud > 0 and string.format("%d-%d%s%d", baud, u8(data, 16), slice(data, 17, 1), u8(data, 18)) or nil
end

-- A time stamp that is far from the record's time was moved on purpose, with `editcap -t` or Time Shift.
function record.follow_time_shift(frame, stamp)
    local shift = frame.t and frame.t < LAST_STAMP and stamp - math.max(frame.t, 0) or 0
    if math.abs(shift) >= SHIFTED_S then
        frame.t, frame.finish = frame.t + shift, frame.finish and frame.finish + shift
    end
end

-- A good frame that no longer checks is damaged.
local function read_body(frame, packet, size)
    local data = slice(packet, frame.at)
    if size >= 2 and #data == size + (frame.has_crc and 2 or 0) and not (frame.has_crc and crc(data) ~= 0) then
        frame.body = data:sub(1, size)
    else
        frame.kind, frame.note = "damaged", "changed or cut since it was recorded"
    end
end

-- A frame: `at` and `size` say where it lies in the packet, from its unit on. Or nil, and the reason.
function record.read(packet)
    local version = u8(packet, record.OFFSET + #record.MAGIC)
    if version and version > format.version then
        return nil, "A newer rtutap wrote this packet: update the plugin"
    end
    local record_end, payload_at = walk_tags(packet)
    local data = slice(packet, record.OFFSET, (record_end or record.OFFSET) - record.OFFSET)
    if #data < FIXED_SIZE or not format.kinds[u8(data, 7)] or not format.framings[u8(data, 8)] then
        return nil, "The packet is cut or corrupt"
    end
    local items = read_items(data)
    local frame = {
        kind = format.kinds[u8(data, 7)],
        framing = format.framings[u8(data, 8)],
        cause = format.causes[u8(data, 9)],
        detected = bytes.is_set(u8(data, 10), DETECTED_BIT),
        unanswered = bytes.is_set(u8(data, 10), UNANSWERED_BIT),
        is_open = bytes.is_set(u8(data, 10), OPEN_BIT),
        line = read_line(data),
        n = little(data, 20, 4),
        request_n = little(data, 24, 4),
        t = seconds(data, 28),
        finish = seconds(data, 36),
        t_error = seconds(data, 44),
        binding = items.binding,
        unit_name = items.name,
        note = items.note,
        server = items.server,
        at = payload_at,
    }
    if format.good_kinds[frame.kind] then
        frame.at = math.min(payload_at + MBAP_PREFIX_SIZE, #packet)
        frame.has_crc = frame.framing == "rtu" and not items.wire
        read_body(frame, packet, u16(packet, payload_at + 4) or 0)
    end
    frame.size = #packet - frame.at
    return frame
end

return record
end

modules.run = function()
-- One run of registers or bits as a device means it: first what it teaches, then the values that it shows.
local bytes = require("bytes")
local layout = require("layout")
local meanings = require("meanings")
local transfer = require("transfer")
local wire = require("wire")

local format, floor = string.format, math.floor
local YEAR_2000 = 946684800

local Run = {}
Run.__index = Run

-- `facts` is a view of the unit's memory; `t` is when the request began.
function Run.new(binding, access, facts, t)
    local run = { binding = binding, device = binding.device, access = access, facts = facts, t = t }
    run.answer_areas, run.raw_areas = {}, {} -- the data of poll blocks, where it is understood and where not
    run.is_bits = transfer.is_bits(access.table)
    run.slots, run.cells = layout.place(binding, access)
    return setmetatable(run, Run)
end

function Run:fact(copy, pattern)
    local name = copy.facts[pattern]
    if not name then
        name = layout.fill(pattern, copy.index)
        copy.facts[pattern] = name
    end
    if name:sub(1, 7) == "option." then
        return self.binding.options[name:sub(8)]
    end
    return self.facts:get(name)
end

local function holds(when, fact)
    if fact == nil then
        return when.assume
    end
    return (when.values and when.values[bytes.masked(fact, when.mask)] or false) ~= (when.negate or false)
end

-- Whether the point is there at all; if not, also the reason where the map gives one.
function Run:exists(copy)
    if copy.point.access == "w" and not self.access.written then
        return false, "raw: it can only be written"
    end
    for _, when in ipairs(copy.point.when or {}) do
        if not holds(when, self:fact(copy, when.on)) then
            return false, when.reason
        end
    end
    return true
end

function Run:bit(position)
    return bytes.is_set(bytes.u8(self.access.data, floor(position / 8)), position % 8)
end

-- Bits that are not present count as 0.
function Run:bits_of(slot)
    local data = ""
    for lowest = 0, slot.copy.point.type.length - 1, 8 do
        local byte, start = 0, slot.start + lowest
        for position = math.max(start, slot.first), math.min(start + 8, slot.first + slot.size) - 1 do
            byte = byte + (self:bit(position) and 2 ^ (position - start) or 0)
        end
        data = string.char(floor(byte)) .. data
    end
    return data
end

function Run:words(part)
    return bytes.slice(self.access.data, part.first * 2, part.size * 2)
end

-- A flag means the same without its neighbours, so it is shown even where a read cuts the run of bits.
local function flags_of(meaning, point)
    return meaning.is == "Flags" and not point.width and meaning.labels
end

local function has_every_flag(labels, slot)
    for position in pairs(labels) do
        if slot.start + position < slot.first or slot.start + position >= slot.first + slot.size then
            return false
        end
    end
    return true
end

-- The raw value and its bytes, or nothing if the run cuts the point.
function Run:raw(slot)
    local point, options = slot.copy.point, self.binding.options
    local data = self.is_bits and self:bits_of(slot) or wire.reorder(point.type, self:words(slot), options)
    local whole = slot.size == point.type.length
    if not whole and self.is_bits then
        local meaning = self.device.meanings[point.meaning]
        whole = flags_of(meaning, point) and has_every_flag(meaning.labels, slot)
    elseif not whole and wire.is_text(point.type) and slot.start >= 0 then
        whole = select(2, wire.text(point.type, data, options))
    end
    if whole then
        return wire.raw(point, data, options), data
    end
end

function Run:learn_from(slot)
    local copy = slot.copy
    local raw = self:exists(copy) and self:raw(slot)
    if raw then
        self.facts:set(copy.name, raw)
    end
    if raw and copy.point.is_uptime and not self.access.written then
        self.facts:set(copy.name .. ".since", self.t and self.t >= YEAR_2000 and floor(self.t) - raw or nil)
    end
end

-- A point that depends on others comes after them, wherever it lies.
function Run:learn(slots)
    for turn = 1, 2 do
        for _, slot in ipairs(slots) do
            if slot.copy.point.learnt_in_turn == turn then
                self:learn_from(slot)
            end
        end
    end
end

function Run:add(sheet, name, reading, part, address)
    local at, size = part.first * 2, part.size * 2
    if self.is_bits then
        at = floor(part.first / 8)
        size = self.access.size or floor((part.first + part.size - 1) / 8) - at + 1
    end
    local value = sheet:add(name, reading, self.access.at + at, size, self.access.written)
    value.address = address
    return value
end

function Run:add_plain(sheet, part, address, note)
    local reading
    if self.is_bits then
        reading = self:bit(part.first)
    else
        reading = part.size == 1 and bytes.u16(self:words(part), 0) or bytes.hex(self:words(part))
    end
    if (reading ~= 0 and reading) or not self:is_unused(address) then
        self:add(sheet, format("%s.%d", self.access.table, address), reading, part, address).note = note
    end
end

function Run:lies_in(areas, address)
    address = address - self.binding.offset
    for _, area in ipairs(areas or {}) do
        if address >= area.first and address <= area.last then
            return true
        end
    end
end

function Run:is_unused(address)
    return self:lies_in(self.device.unused[self.access.table], address) or self:lies_in(self.answer_areas, address)
end

function Run:unexplained(cell)
    return self:lies_in(self.raw_areas, cell.address) and "raw: no successful query is known that it answers"
end

-- What stands at each place of the run: `shown` has a list of functions that add a value, `covered` says true.
function Run:lay_out(slot, shown, covered, reasons)
    local copy = slot.copy
    local function fact(pattern)
        return self:fact(copy, pattern)
    end
    local function show(first, add)
        shown[first] = shown[first] or {}
        table.insert(shown[first], add)
    end
    local exists, reason = self:exists(copy)
    local meaning = exists and meanings.select(self.device, copy.point, fact)
    if not exists or (meaning.is == "WallClock" and not fact(meaning.uptime .. ".since")) then
        for first = slot.first, slot.first + slot.size - 1 do
            reasons[first] = reasons[first] or reason
        end
        return
    end
    local raw, data = self:raw(slot)
    for first = slot.first, slot.first + slot.size - 1 do
        local label = not raw and self.is_bits and (flags_of(meaning, copy.point) or {})[first - slot.start]
        covered[first] = covered[first] or raw or label or not self.is_bits
        reasons[first] = not raw and "raw: only a part of " .. copy.name or nil
        if label then
            show(first, function(sheet)
                local part, level = { first = first, size = 1 }, meaning.alerts and meaning.alerts[label]
                local name, address = copy.name .. "." .. label, self.access.address + first
                local value = self:add(sheet, name, self:bit(first), part, address)
                value.alerts = value.value and level and { { label = label, level = level } } or nil
            end)
        end
    end
    local cut = format("cut %d %d", slot.first, slot.size)
    if raw then
        show(slot.first, function(sheet)
            local value = self:add(sheet, copy.name, raw, slot, slot.address)
            meanings.explain(meaning, value, { raw = raw, data = data, point = copy.point, fact = fact })
            value.note = slot.note or value.note
        end)
    elseif not self.is_bits and not covered[cut] then
        covered[cut] = true
        show(slot.first, function(sheet)
            self:add_plain(sheet, slot, slot.address + slot.first - slot.start, "raw: only a part of " .. copy.name)
        end)
    end
end

function Run:show(sheet, ...)
    local shown, covered, reasons = {}, {}, {}
    for _, slots in ipairs({ self.slots, ... }) do
        for _, slot in ipairs(slots) do
            self:lay_out(slot, shown, covered, reasons)
        end
    end
    for _, cell in ipairs(self.cells) do
        for _, add in ipairs(shown[cell.first] or {}) do
            add(sheet)
        end
        if not covered[cell.first] then
            self:add_plain(sheet, cell, cell.address, self:unexplained(cell) or reasons[cell.first])
        end
    end
end

return Run
end

modules.serial = function()
-- Follows another sniffer's serial capture: joins pieces of frames, parts glued ones, and pairs them.
local splitter = require("splitter")

local ANSWER_WITHIN_S = 3
local PIECES_WITHIN_S = 0.5

local Serial = {}
Serial.__index = Serial

function Serial.new(exchanges)
    return setmetatable({ exchanges = exchanges, pieces = {} }, Serial)
end

-- `data` holds the frame at `at`: it is this packet's bytes, or those with earlier pieces before them.
function Serial:good_frame(packet, data, at, size)
    local whole = data:sub(at + 1, at + size)
    local kind, answers = splitter.classify(whole, not packet.from_master and self.open or nil)
    local request = answers and self.open or nil
    local frame = { kind = kind, framing = "rtu", has_crc = true, inferred = true, at = at, size = size }
    frame.body, frame.t, frame.finish = whole:sub(1, -3), packet.t, packet.t
    frame.entry = self.exchanges:enter(frame, packet.number, request)
    self.open = kind == "request" and frame.entry or not request and self.open or nil
    return frame
end

local function leftover(at, size)
    return { kind = size >= 4 and "damaged" or "noise", framing = "rtu", inferred = true, at = at, size = size }
end

-- A frame that begins in the leftovers of earlier packets and ends in this one.
function Serial:rejoin(packet)
    local data = packet.data
    for first = #self.pieces, 1, -1 do
        data = self.pieces[first].data .. data
        local before = #data - #packet.data
        local at, size = splitter.find(data, 0, self.open)
        if at and at < before and at + size > before then
            for index = first, #self.pieces do
                self.pieces[index].frame.joined_in = packet.number
            end
            self.pieces = {}
            local frame = self:good_frame(packet, data:sub(at + 1), 0, size)
            frame.joined = data:sub(at + 1, at + size)
            return frame, at + size - before
        end
    end
    return nil, 0
end

function Serial:keep_piece(frame, data)
    local pieces, size = self.pieces, #data
    for index = #pieces, 1, -1 do
        size = size + #pieces[index].data
        if size >= splitter.MAX_FRAME then
            table.remove(pieces, index)
        end
    end
    pieces[#pieces + 1] = #data < splitter.MAX_FRAME and { frame = frame, data = data } or nil
end

-- A packet has a number, data, a time t, and `from_master` if the file says so. Gives its frames, good or not.
function Serial:take(packet)
    local data, since = packet.data, packet.t - (self.t or packet.t)
    self.t = packet.t
    self.open = self.open and math.abs(packet.t - self.open.finish) <= ANSWER_WITHIN_S and self.open or nil
    self.pieces = since <= PIECES_WITHIN_S and self.pieces or {}
    local frames, start = {}, 0
    if splitter.find(data, 0, self.open) ~= 0 then
        frames[1], start = self:rejoin(packet)
    end
    while start < #data do
        local at, size = splitter.find(data, start, self.open)
        if at ~= start then
            frames[#frames + 1] = leftover(start, (at or #data) - start)
            self:keep_piece(frames[#frames], data:sub(start + 1, at))
        end
        if not at then
            break
        end
        -- A damaged frame may have been another request, so nothing is paired across one.
        for _, piece in ipairs(self.pieces) do
            self.open = piece.frame.kind == "noise" and self.open or nil
        end
        self.pieces = {}
        frames[#frames + 1], start = self:good_frame(packet, data, at, size), at + size
    end
    return frames
end

return Serial
end

modules.services = function()
-- The public functions that are not plain reads and writes, as dissectors/modbus/services.py has them.
local bytes = require("bytes")
local names = require("tables").modbus

local u8, u16, slice, format = bytes.u8, bytes.u16, bytes.slice, string.format
local FILE_REFERENCE, FILE_RANGE_SIZE = 6, 7
local MEI_CANOPEN, MEI_IDENTIFICATION = 13, 14

local function sized(size)
    return function(pdu) return #pdu == size and pdu end
end

local function at_least(size)
    return function(pdu) return #pdu >= size and pdu end
end

local function counted(least)
    return function(pdu) return u8(pdu, 1) == #pdu - 2 and #pdu >= least + 2 and pdu end
end

local services = {}

services[7] = function(sheet)
    sheet:parse_request(sized(1))
    if sheet:parse_response(sized(2)) then
        sheet:add("exception_status", u8(sheet.response, 1), 1, 1)
    end
end

services[8] = function(sheet)
    local asked, answer = sheet:parse_request(at_least(3)), sheet:parse_response(at_least(3))
    local first, sent = asked or answer, asked and true
    if not first then
        return
    end
    local code, data = u16(first, 1), slice(first, 3)
    local label, echoed = names.diagnostics[code], names.echoed_diagnostics[code]
    local is_query = label and not echoed
    sheet:add("sub_function", label or code, 1, 2, sent)
    if #data > 0 and (not is_query or (sent and data ~= "\0\0")) then
        sheet:add("data", bytes.hex(data), 3, #data, sent)
    end
    if not answer then
        return
    elseif u16(answer, 1) ~= code or (asked and echoed and answer ~= asked) then
        sheet:raw_response()
    elseif not label and asked then
        sheet:raw_response(3)
    elseif is_query and label:find("^return_") and #answer == 5 then
        sheet:add(label:match("^return_(.*)"), u16(answer, 3), 3, 2)
    elseif is_query then
        sheet:raw_response()
    end
end

local function add_counters(sheet, at)
    local status = u16(sheet.response, at)
    sheet:add("status", names.statuses[status] or status, at, 2)
    sheet:add("event_count", u16(sheet.response, at + 2), at + 2, 2)
end

services[11] = function(sheet)
    sheet:parse_request(sized(1))
    if sheet:parse_response(sized(5)) then
        add_counters(sheet, 1)
    end
end

local function describe_event(event)
    if event < 0x40 then
        return names.other_events[event] and { names.other_events[event] } or event
    end
    local received = event >= 0x80
    local labels, flags = { received and "received" or "sent" }, received and names.receive_event or names.send_event
    for position = 0, 7 do
        labels[#labels + 1] = bytes.is_set(event, position) and flags[position] or nil
    end
    return labels
end

services[12] = function(sheet)
    sheet:parse_request(sized(1))
    local answer = sheet:parse_response(counted(6))
    if answer then
        add_counters(sheet, 2)
        sheet:add("message_count", u16(answer, 6), 6, 2)
        for at = 8, #answer - 1 do
            sheet:add(format("event.%d", at - 7), describe_event(u8(answer, at)), at, 1)
        end
    end
end

services[17] = function(sheet)
    sheet:parse_request(sized(1))
    if sheet:parse_response(counted(0)) then
        local data = slice(sheet.response, 2)
        local text = data:match("[!-~].*[!-~]") or ""
        sheet:add("server_id", bytes.hex(data), 2, #data)
        if #text > 3 and bytes.is_printable_ascii(text) then
            sheet:add("server_id.text", text, 2, #data)
        end
    end
end

-- The layout of a byte count that is filled exactly by entries. `entry_at` gives an entry and its size.
local function all_of(entry_at)
    return function(pdu)
        local entries, at = {}, 2
        while at < #pdu do
            local entry, size = entry_at(pdu, at)
            if not entry then
                return nil
            end
            entries[#entries + 1], at = entry, at + size
        end
        return at == #pdu and u8(pdu, 1) == #pdu - 2 and entries
    end
end

local function file_range(pdu, at)
    if u8(pdu, at) == FILE_REFERENCE and at + FILE_RANGE_SIZE <= #pdu then
        local prefix = format("file.%d.record", u16(pdu, at + 1))
        return { at = at, prefix = prefix, record = u16(pdu, at + 3), count = u16(pdu, at + 5) }, FILE_RANGE_SIZE
    end
end

local function file_part(pdu, at)
    local size = u8(pdu, at)
    if size > 0 and u8(pdu, at + 1) == FILE_REFERENCE then
        return { at = at + 2, data = slice(pdu, at + 2, size - 1) }, size + 1
    end
end

local function parts_fit(parts, ranges)
    for index, part in ipairs(parts) do
        if #part.data % 2 == 1 or (ranges and (not ranges[index] or #part.data ~= ranges[index].count * 2)) then
            return false
        end
    end
    return not ranges or #ranges == #parts
end

services[20] = function(sheet)
    local ranges, parts = sheet:parse_request(all_of(file_range)), sheet:parse_response(all_of(file_part))
    if parts and not parts_fit(parts, ranges) then
        sheet:raw_response()
        parts = nil
    end
    for index, part in ipairs(parts or {}) do
        if ranges then
            sheet:add_words(ranges[index].prefix, ranges[index].record, part.data, part.at)
        else
            sheet:add_words(format("part.%d.word", index), 1, part.data, part.at, false, "the request was not seen")
        end
    end
    for _, range in ipairs(not parts and ranges or {}) do
        sheet:add(format("%s.%d.count", range.prefix, range.record), range.count, range.at, FILE_RANGE_SIZE, true)
    end
end

-- The fields of a function whose answer repeats its request, from whichever was seen.
local function echoed(sheet, layout)
    if not sheet.request then
        return sheet:parse_response(layout)
    end
    local fields = sheet:parse_request(layout)
    if sheet.response ~= sheet.request then
        sheet:raw_response()
    end
    return fields
end

local function written_range(pdu, at)
    local range = file_range(pdu, at)
    if range then
        range.data = slice(pdu, at + FILE_RANGE_SIZE, range.count * 2)
        return range, FILE_RANGE_SIZE + range.count * 2
    end
end

services[21] = function(sheet)
    for _, range in ipairs(echoed(sheet, all_of(written_range)) or {}) do
        sheet:add_words(range.prefix, range.record, range.data, range.at + FILE_RANGE_SIZE, sheet.request ~= nil)
    end
end

services[22] = function(sheet)
    local pdu = echoed(sheet, sized(7))
    if pdu then
        local address, sent = u16(pdu, 1), sheet.request ~= nil
        sheet.address, sheet.count = address, 1
        sheet:add(format("holding.%d.and_mask", address), u16(pdu, 3), 3, 2, sent).address = address
        sheet:add(format("holding.%d.or_mask", address), u16(pdu, 5), 5, 2, sent).address = address
    end
end

local function fifo_data(pdu)
    return #pdu >= 5 and u16(pdu, 1) == #pdu - 3 and u16(pdu, 3) * 2 == #pdu - 5 and pdu
end

services[24] = function(sheet)
    if sheet:parse_request(sized(3)) then
        sheet.address = u16(sheet.request, 1)
    end
    if sheet:parse_response(fifo_data) then
        sheet.count = u16(sheet.response, 3)
        for index = 1, sheet.count do
            local at = 3 + index * 2
            sheet:add(format("fifo.%d", index), u16(sheet.response, at), at, 2).address = sheet.address
        end
    end
end

local function object_name(id)
    return names.identification_objects[id] or format("object_%d", id)
end

local function identification_objects(pdu)
    if #pdu < 7 or u8(pdu, 1) ~= MEI_IDENTIFICATION then
        return nil
    end
    local objects, at = {}, 7
    for index = 1, u8(pdu, 6) do
        local size = u8(pdu, at + 1)
        if not size then
            return nil
        end
        objects[index] = { name = object_name(u8(pdu, at)), at = at + 2, data = slice(pdu, at + 2, size) }
        at = at + 2 + size
    end
    return at == #pdu and objects
end

local function identification(sheet)
    local asked, objects = sheet:parse_request(sized(4)), sheet:parse_response(identification_objects)
    if not objects then
        if asked then
            sheet:add("identification.read", names.read_codes[u8(asked, 2)] or u8(asked, 2), 2, 1, true)
            sheet:add("identification.object", object_name(u8(asked, 3)), 3, 1, true)
        end
        return
    end
    for _, object in ipairs(objects) do
        local text = object.data:match("^.*[\1-\255]") or ""
        local is_text = bytes.is_printable_ascii(text)
        local shown = is_text and text or bytes.hex(object.data)
        local value = sheet:add("identification." .. object.name, shown, object.at, #object.data)
        value.note = not is_text and "not ASCII text, so given as hex" or nil
    end
    local conformity = u8(sheet.response, 3)
    sheet:add("identification.conformity", names.conformity[conformity] or conformity, 3, 1)
    if u8(sheet.response, 4) ~= 0 then
        sheet:add("identification.next_object", object_name(u8(sheet.response, 5)), 5, 1)
    end
end

services[43] = function(sheet)
    if u8(sheet.request or sheet.response or "", 1) == MEI_IDENTIFICATION then
        return identification(sheet)
    end
    local asked, answer = sheet:parse_request(at_least(2)), sheet:parse_response(at_least(2))
    if asked or answer then
        local mei_type = u8(asked or answer, 1)
        sheet:add("mei_type", mei_type == MEI_CANOPEN and "canopen_general_reference" or mei_type, 1, 1, asked and true)
        sheet:raw_request(2)
        if answer then
            sheet:raw_response(u8(answer, 1) == mei_type and 2 or 1)
        end
    end
end

return services
end

modules.sheet = function()
-- Collects the values of one exchange, as dissectors/modbus/sheet.py does.
--
-- A value has a name, a value (number, boolean, string or list of flags), and `at` and `size` in its PDU.
-- It may have a unit, an address, a note, `written` (it lies in the request) and `alerts` (a list of label and level).
local bytes = require("bytes")

local Sheet = {}
Sheet.__index = Sheet

function Sheet.new(request, response)
    return setmetatable({ request = request, response = response, values = {} }, Sheet)
end

function Sheet:add(name, value, at, size, written)
    local entry = { name = name, value = value, at = at, size = size, written = written }
    self.values[#self.values + 1] = entry
    return entry
end

function Sheet:add_words(prefix, first, data, at, written, note)
    for index = 0, #data / 2 - 1 do
        local name = string.format("%s.%d", prefix, first + index)
        self:add(name, bytes.u16(data, index * 2), at + index * 2, 2, written).note = note
    end
end

local function add_raw(sheet, name, pdu, start, written)
    if pdu and #pdu > start then
        sheet:add(name, bytes.hex(bytes.slice(pdu, start)), start, #pdu - start, written)
    end
end

function Sheet:raw_request(start)
    add_raw(self, "request.data", self.request, start or 1, true)
end

function Sheet:raw_response(start)
    add_raw(self, "response.data", self.response, start or 1, false)
end

-- A layout takes a PDU, and gives something true if it fits. What does not fit is shown raw.
function Sheet:parse_request(layout)
    local fields = self.request and layout(self.request)
    if self.request and not fields then
        self.nonstandard = true
        self:raw_request()
    end
    return fields
end

-- After a request in a vendor's own layout, the answer's meaning is unknown even if it fits.
function Sheet:parse_response(layout)
    local fields = self.response and not self.nonstandard and layout(self.response)
    if not fields then
        self:raw_response()
    end
    return fields
end

return Sheet
end

modules.splitter = function()
-- Finds frames in other sniffers' packets, which may hold a piece of a frame or several, and tells their direction.
local bytes = require("bytes")
local crc = require("crc")
local transfer = require("transfer")

local u8 = bytes.u8
local MIN_FRAME, MAX_FRAME = 4, 256

-- By function: a frame's fixed size, and where its byte count lies if it has one.
local REQUESTS = {
    { 8 }, { 8 }, { 8 }, { 8 }, { 8 }, { 8 }, { 4 },
    [11] = { 4 }, [12] = { 4 }, [15] = { 9, 6 }, [16] = { 9, 6 }, [17] = { 4 },
    [20] = { 5, 2 }, [21] = { 5, 2 }, [22] = { 10 }, [23] = { 13, 10 }, [24] = { 6 }, [43] = { 7 },
}
local RESPONSES = {
    { 5, 2 }, { 5, 2 }, { 5, 2 }, { 5, 2 }, { 8 }, { 8 }, { 5 },
    [11] = { 8 }, [12] = { 5, 2 }, [15] = { 8 }, [16] = { 8 }, [17] = { 5, 2 },
    [20] = { 5, 2 }, [21] = { 5, 2 }, [22] = { 10 }, [23] = { 5, 2 }, [24] = { 6, 3 },
}
local EXCEPTION = { 5 }
local ECHOED = { [5] = true, [6] = true, [21] = true, [22] = true }

local splitter = { MAX_FRAME = MAX_FRAME }

local function size_by(rule, data)
    local count = rule and (not rule[2] and 0 or u8(data, rule[2]))
    return count and rule[1] + count
end

local function ruled_sizes(data)
    local code = u8(data, 1)
    return size_by(REQUESTS[code], data), size_by(code >= 128 and EXCEPTION or RESPONSES[code], data)
end

local function checks(data, size)
    return size and size <= #data and size <= MAX_FRAME and crc(data:sub(1, size)) == 0
end

-- The size of the good frame that `data` begins with. A frame followed by 00 checks too, so the rules come first.
local function first_frame(data, open)
    if #data < MIN_FRAME then
        return nil
    end
    local first, second = ruled_sizes(data)
    if open and open.body:sub(1, 2) == data:sub(1, 2) and open.body ~= data:sub(1, #open.body) then
        first, second = second, first
    end
    return (checks(data, first) and first) or (checks(data, second) and second) or (checks(data, #data) and #data)
end

-- The next good frame in `data` from `start` on: its offset and size.
-- Behind bytes that are no frame, only a length rule is trusted, or chance would find frames in noise.
function splitter.find(data, start, open)
    local size = first_frame(bytes.slice(data, start), open)
    if size then
        return start, size
    end
    for at = start + 1, #data - MIN_FRAME do
        local rest = bytes.slice(data, at, MAX_FRAME + 1)
        local request_size, response_size = ruled_sizes(rest)
        size = (request_size or response_size) and first_frame(rest, open)
        if size and (size == request_size or size == response_size) then
            return at, size
        end
    end
end

-- Where function 20's answer has a length, its request has the reference type, 6; no answer has that length.
local function could_only_ask(data)
    local request_size, response_size = ruled_sizes(data)
    return request_size == #data and (response_size ~= #data or (u8(data, 1) == 20 and u8(data, 3) == 6))
end

local function could_only_answer(data)
    local request_size, response_size = ruled_sizes(data)
    local code = u8(data, 1)
    if code == 20 then
        return response_size == #data and not could_only_ask(data)
    end
    return request_size ~= #data and (response_size == #data or (code == 43 and u8(data, 2) == 14))
end

local function answers(data, request)
    local body, code = data:sub(1, -3), u8(data, 1)
    if body:sub(1, 2) ~= request:sub(1, 2) then
        return false
    end
    local request_size, response_size = ruled_sizes(data)
    local moved = transfer.read(request:sub(2), body:sub(2))
    if moved and (request_size == #data or response_size == #data) then
        return moved.confirmed and (ECHOED[code] or body ~= request)
    elseif code == 8 then
        return body:sub(1, 4) == request:sub(1, 4)
    elseif ECHOED[code] then
        return body == request
    end
    return body ~= request and not could_only_ask(data)
end

-- The kind of a good frame, and whether it answers `open`: the request before it, if that has no answer yet.
function splitter.classify(data, open)
    local code = u8(data, 1)
    if code >= 128 then
        return "exception", open and u8(open.body, 0) == u8(data, 0) and u8(open.body, 1) == code - 128
    elseif open and answers(data, open.body) then
        return "response", true
    end
    return could_only_answer(data) and "response" or "request", false
end

return splitter
end

modules.text = function()
-- Values as text for people.
local text = { ALERT_LEVELS = { "alarm", "fault", "inhibit" } }

local SUMMARY_WIDTH = 100
local SEQUENCES = {
    "^[\194-\223][\128-\191]",
    "^\224[\160-\191][\128-\191]",
    "^[\225-\236\238\239][\128-\191][\128-\191]",
    "^\237[\128-\159][\128-\191]",
    "^\240[\144-\191][\128-\191][\128-\191]",
    "^[\241-\243][\128-\191][\128-\191][\128-\191]",
    "^\244[\128-\143][\128-\191][\128-\191]",
}

local function escape(char)
    return string.format("\\x%02x", char:byte())
end

local function valid_part(run)
    for _, pattern in ipairs(SEQUENCES) do
        local sequence = run:match(pattern)
        if sequence then
            return sequence .. run:sub(#sequence + 1):gsub(".", escape)
        end
    end
    return (run:gsub(".", escape))
end

-- Wireshark wants valid UTF-8 on one line. Any other byte becomes a visible escape.
function text.printable(value)
    if not value:find("[^ -~]") then
        return value
    end
    return (value:gsub("[\0-\31\127]", escape):gsub("[\128-\255][\128-\191]*", valid_part))
end

function text.reading(reading)
    if type(reading) == "table" then
        return #reading > 0 and table.concat(reading, ", ") or "none"
    end
    return type(reading) == "number" and string.format("%.15g", reading) or tostring(reading)
end

function text.with_unit(value)
    return value.unit and text.reading(value.value) .. " " .. value.unit or text.reading(value.value)
end

-- By level, the values that have active conditions: "detector.3.status alarm1, alarm2".
function text.alerts(values)
    local found, last_value = {}, {}
    for _, value in ipairs(values) do
        for _, alert in ipairs(value.alerts or {}) do
            local list = found[alert.level] or {}
            if last_value[alert.level] == value then
                list[#list] = list[#list] .. ", " .. alert.label
            else
                list[#list + 1] = value.name .. " " .. alert.label
            end
            found[alert.level], last_value[alert.level] = list, value
        end
    end
    return found
end

-- A note that changes what the number means begins with one word, such as "raw:".
local function caveat(value)
    local word = value.note and value.note:match("^(%a+)[:,]")
    return word and " (" .. word .. ")" or ""
end

local function is_idle(value)
    return value.value == false or (type(value.value) == "table" and #value.value == 0)
end

-- One short line, with alarms and faults first.
function text.summary(values)
    local parts, used, left_out, alerts = {}, 0, 0, text.alerts(values)
    local function add(part)
        used = used + #part + 2
        if #parts == 0 or used <= SUMMARY_WIDTH then
            parts[#parts + 1] = part
        else
            left_out = left_out + 1
        end
    end
    for _, level in ipairs(text.ALERT_LEVELS) do
        for index, alert in ipairs(alerts[level] or {}) do
            add(index == 1 and level:upper() .. " " .. alert or alert)
        end
    end
    for _, idle in ipairs({ false, true }) do
        for _, value in ipairs(values) do
            if not value.alerts and is_idle(value) == idle then
                add(used > SUMMARY_WIDTH and "" or value.name .. " " .. text.with_unit(value) .. caveat(value))
            end
        end
    end
    parts[#parts + 1] = left_out > 0 and string.format("+%d more", left_out) or nil
    return table.concat(parts, "; ")
end

return text
end

modules.transfer = function()
-- Which coils or registers an exchange reads and writes, as dissectors/modbus/access.py has it.
--
-- An access has a table, an address and a count; where its data is known, also `data`, and `at` in the PDU.
local bytes = require("bytes")
local tables = require("tables")

local u8, u16 = bytes.u8, bytes.u16
local ADDRESSES = 0x10000
local COIL_STATES = { ["\255\0"] = "\1", ["\0\0"] = "\0" }

local transfer = { ADDRESSES = ADDRESSES }

function transfer.is_bits(table_name)
    return table_name == "coil" or table_name == "discrete"
end

local function data_size(access)
    return transfer.is_bits(access.table) and math.ceil(access.count / 8) or access.count * 2
end

local function run_at(pdu, at)
    return { table = tables.modbus.tables[u8(pdu, 0)], address = u16(pdu, at), count = u16(pdu, at + 2) }
end

local function counted_write(request, at)
    local write = run_at(request, at)
    write.written = true
    if #request - at - 5 == data_size(write) and write.address + write.count <= ADDRESSES then
        write.at, write.data = at + 5, bytes.slice(request, at + 5)
    end
    return write
end

local function plan(request)
    local code = u8(request, 0)
    if code >= 1 and code <= 4 and #request == 5 then
        return { read = run_at(request, 1) }
    elseif (code == 5 or code == 6) and #request == 5 then
        local write, data = run_at(request, 1), bytes.slice(request, 3)
        write.count, write.at, write.written, write.size = 1, 3, true, 2
        write.data = code == 6 and data or COIL_STATES[data]
        return { write = write }
    elseif (code == 15 or code == 16) and u8(request, 5) == #request - 6 then
        return { write = counted_write(request, 1) }
    elseif code == 23 and u8(request, 9) == #request - 10 then
        return { read = run_at(request, 1), write = counted_write(request, 5) }
    end
end

function transfer.exception_code(code, response)
    return response and #response == 2 and u8(response, 0) == code % 128 + 128 and u8(response, 1) or nil
end

-- `write`, `read`, and `confirmed` if the answer fits. Nothing for other functions and odd requests.
function transfer.read(request, response)
    local result = plan(request)
    if not result or not response then
        return result
    end
    local read = result.read
    if not read then
        result.confirmed = response == bytes.slice(request, 0, 5)
    elseif read.address + read.count <= ADDRESSES and u8(response, 0) == u8(request, 0) then
        result.confirmed = u8(response, 1) == data_size(read) and #response == data_size(read) + 2
        if result.confirmed then
            read.at, read.data = 2, bytes.slice(response, 2)
        end
    end
    return result
end

-- A value for each coil or register, named by its table and address.
function transfer.add_plain_values(sheet, access)
    local data, is_bits = access.data, transfer.is_bits(access.table)
    for index = 0, access.count - 1 do
        local address = access.address + index
        local offset, size, value = index * 2, 2, u16(data, index * 2)
        if is_bits then
            offset, size = math.floor(index / 8), access.size or 1
            value = bytes.is_set(u8(data, offset), index % 8)
        end
        local name = string.format("%s.%d", access.table, address)
        sheet:add(name, value, access.at + offset, size, access.written).address = address
    end
end

return transfer
end

modules.value_tree = function()
-- Puts values into the packet's tree.
local fields = require("fields")
local text = require("text")

local printable = text.printable

local ValueTree = {}
ValueTree.__index = ValueTree

-- `pdu` is the range of the frame's PDU.
function ValueTree.new(root, pdu, device)
    return setmetatable({ root = root, pdu = pdu, device = device, blocks = {} }, ValueTree)
end

-- Each copy of a repeated block is a branch that holds its index. Gives the branch, and the rest of the name.
function ValueTree:branch_for(value, family, range)
    local branch, prefix, rest, open = self.root, "", value.name, {}
    for depth, index_field in ipairs(family and family.indices or {}) do
        local label, number, after = rest:match("^(.-)%.(%d+)%.(.+)$")
        if not label then
            break
        end
        prefix, rest = prefix .. label .. "." .. number .. ".", after
        local block = self.blocks[depth]
        if not block or block.prefix ~= prefix then
            block = { item = branch:add(fields.named(index_field), range, tonumber(number)), at = value.at, size = 0 }
            block.item:set_text(printable(label .. " " .. number))
            block.prefix = prefix
        end
        open[depth] = block
        block.size = math.max(block.size, value.at + value.size - block.at)
        block.item:set_len(block.size)
        if branch == self.root and not block.previewed then
            block.item:append_text(printable(", " .. rest .. " " .. text.with_unit(value)))
            block.previewed = true
        end
        branch = block.item
    end
    self.blocks = open
    return branch, rest
end

local function add_flags(item, range, family, labels)
    local is_set = {}
    for _, label in ipairs(labels) do
        is_set[label] = true
    end
    for _, flag in ipairs(family and family.flags or {}) do
        item:add(fields.named(flag[2]), range, is_set[flag[1]] or false)
    end
end

function ValueTree.add_alerts(item, range, value)
    for _, alert in ipairs(value.alerts or {}) do
        item:add(fields[alert.level], range, printable(value.name .. " " .. alert.label)):set_generated()
    end
end

function ValueTree:add(value)
    local range, reading = self.pdu:range(value.at, value.size), value.value
    local field, family = fields.for_value(self.device, value)
    local branch, label = self:branch_for(value, family, range)
    local shown = type(reading) == "table" and table.concat(reading, ", ") or reading
    local item = branch:add(field, range, type(shown) == "string" and printable(shown) or shown)
    item:set_text(printable(label .. ": " .. text.with_unit(value) .. (value.note and " [" .. value.note .. "]" or "")))
    if type(reading) == "table" then
        add_flags(item, range, family, reading)
    end
    ValueTree.add_alerts(item, range, value)
    item:add(fields.value_name, range, printable(value.name)):set_generated()
    -- Always there, so that `-T fields` gives as many units as names.
    local unit = item:add(fields.value_unit, range, printable(value.unit or "")):set_generated()
    if not value.unit then
        unit:set_hidden()
    end
    if value.address then
        item:add(fields.value_address, range, value.address):set_generated()
    end
    if value.note then
        item:add(fields.value_note, range, printable(value.note)):set_generated()
    end
end

return ValueTree
end

modules.view = function()
-- Shows one frame: its tree, its columns and its expert information.
local ValueTree = require("value_tree")
local bytes = require("bytes")
local crc = require("crc")
local fields = require("fields")
local modbus = require("modbus")
local names = require("tables").modbus
local text = require("text")

local printable, format = text.printable, string.format
local PROTOCOLS = { rtu = "Modbus RTU", ascii = "Modbus ASCII", tcp = "Modbus TCP" }
local WITHOUT_COUNT = { [5] = true, [6] = true, [22] = true, [24] = true }
local LEFTOVERS = { damaged = "damaged frame", noise = "noise", hole = "traffic is missing" }

local view = {}

local function generated(tree, field, value)
    return value ~= nil and tree:add(field, type(value) == "string" and printable(value) or value):set_generated()
end

local function remark(item, name, message)
    if message then
        item:add_proto_expert_info(fields.expert[name], printable(message))
    else
        item:add_proto_expert_info(fields.expert[name])
    end
end

local function add_crc(root, range)
    local size = range:len()
    local data = range:bytes():raw()
    local good, item = crc(data) == 0, root:add_le(fields.crc, range:range(size - 2, 2))
    item:append_text(good and " [right]" or format(" [wrong: should be 0x%04x]", crc(data:sub(1, -3))))
    generated(item, fields.crc_good, good)
end

local function add_links(root, frame)
    local entry = frame.entry
    if entry and entry.answer_packet then
        generated(root, fields.response_in, entry.answer_packet)
    end
    generated(root, fields.no_response_to, entry and entry.gave_up_on)
    if entry and entry.request then
        generated(root, fields.request_in, entry.request.packet)
        local wait = frame.t and entry.request.finish and frame.t - entry.request.finish
        if wait and wait >= -0.001 then
            local item = generated(root, fields.response_ms, tonumber(format("%.3f", math.max(wait, 0) * 1000)))
            if frame.inferred then
                item:append_text(" (between the packets' time stamps)")
            elseif frame.t_error and frame.t_error >= 0.0005 then
                item:append_text(format(" (to within %.1f)", frame.t_error * 1000))
            end
        end
    end
end

local function show_leftover(root, range, frame)
    local size = range:len()
    if frame.joined_in then
        root:add(fields.data, range)
        generated(root, fields.joined_in, frame.joined_in)
        return format("piece of the frame in packet %d", frame.joined_in)
    end
    local what = frame.inferred and LEFTOVERS[frame.kind] .. ", or a piece of a frame" or LEFTOVERS[frame.kind]
    local detail = frame.note or frame.cause
    if size > 0 then
        root:add(fields.data, range)
    end
    if frame.kind == "damaged" and frame.framing == "rtu" and size >= 4 then
        add_crc(root, range)
    end
    generated(root, fields.cause, frame.cause)
    generated(root, fields.note, frame.note)
    add_links(root, frame)
    remark(root, frame.kind)
    local amount = size > 0 and format(", %d byte%s", size, size > 1 and "s" or "") or ""
    return what .. amount .. (detail and ": " .. detail or "")
end

local function add_device(root, frame, binding)
    generated(root, fields.unit_name, frame.unit_name)
    if binding and binding.problem then
        remark(root, "undecoded", binding.problem)
    elseif binding and binding.device then
        generated(root, fields.device, binding.device.name)
        generated(root, fields.detected, frame.detected and not frame.entry.by_preference or nil)
    end
end

-- What a write switches on is known only from its answer, so that is where its alerts stand.
local function add_values(root, pdu, values, is_request, device, only)
    local tree, by_level = ValueTree.new(root, pdu, device), text.alerts(values)
    for _, value in ipairs(values) do
        if (value.written or false) ~= is_request then
            ValueTree.add_alerts(root, pdu, value)
        elseif not only or only(value.name) then
            tree:add(value)
        end
    end
    for _, level in ipairs(text.ALERT_LEVELS) do
        local alerts = by_level[level]
        if alerts then
            local others = alerts[2] and format(" and %d more", #alerts - 1) or ""
            remark(root, level, format("%s: %s%s", level, alerts[1], others))
        end
    end
end

local function add_exception(root, pdu, sheet, device)
    local name, meaning = modbus.exception_name(sheet.exception), device and device.exceptions[sheet.exception]
    remark(root:add(fields.exception, pdu:range(1, 1)), "exception", "Exception: " .. name)
    generated(root, fields.exception_meaning, meaning)
    return name .. (meaning and " (" .. meaning .. ")" or "")
end

local function add_run(root, pdu, frame, sheet)
    local in_frame = frame.kind == "request" and sheet.address == bytes.u16(frame.body, 2)
    if sheet.address and in_frame then
        root:add(fields.address, pdu:range(1, 2))
    else
        generated(root, fields.address, sheet.address)
    end
    if sheet.count and in_frame and not WITHOUT_COUNT[bytes.u8(frame.body, 1)] then
        root:add(fields.count, pdu:range(3, 2))
    else
        generated(root, fields.count, sheet.count)
    end
    return sheet.address and format(" %d", sheet.address) .. (sheet.count and format(" x%d", sheet.count) or "") or ""
end

local function heading(frame)
    local unit = bytes.u8(frame.body, 0)
    local label = frame.unit_name and format("%s (%d)", frame.unit_name, unit) or format("unit %d", unit)
    if frame.kind == "request" then
        return unit == 0 and frame.framing ~= "tcp" and "broadcast" or "request to " .. label
    end
    return (frame.kind == "response" and "answer from " or "exception from ") .. label
end

-- `sheet` explains the whole exchange; a frame's tree has the values that lie in its own bytes.
local function show_good(root, range, frame, sheet, only)
    local entry, is_request = frame.entry, frame.kind == "request"
    local device = entry.binding and entry.binding.device
    local code, pdu = bytes.u8(frame.body, 1), range:range(1, #frame.body - 1)
    code = is_request and code or code % 128
    root:add(fields.body, range:range(0, #frame.body)):set_hidden()
    root:add(fields.unit, range:range(0, 1))
    add_device(root, frame, entry.binding)
    root:add(fields.code, pdu:range(0, 1), code)
    local run = add_run(root, pdu, frame, sheet)
    if names.writes[code] then
        root:add(fields.write, pdu:range(0, 1)):set_generated()
    end
    add_links(root, frame)

    local outcome = sheet.exception and add_exception(root, pdu, sheet, device) or text.summary(sheet.values)
    add_values(root, pdu, sheet.values, is_request, device, only)
    if frame.has_crc then
        add_crc(root, range)
    end
    if entry.unanswered then
        remark(root:add(fields.no_response):set_generated(), "no_response")
        run = run .. " (no answer)"
    elseif not is_request and not entry.request then
        remark(root, "no_request")
        run = run .. " (request not seen)"
    end
    local kind = heading(frame)
    if outcome ~= "" and not is_request and entry.request and not names.writes[code] and not sheet.exception then
        return format("%s: %s", kind, outcome)
    end
    return format("%s: %s%s%s", kind, modbus.function_name(code), run, outcome ~= "" and ": " .. outcome or "")
end

-- `range` holds the frame from its unit on; `only` says of a value's name whether to show it. Gives the Info text.
function view.show(protocol, tree, pinfo, range, frame, sheet, only)
    local root, title = tree:add(protocol, range), PROTOCOLS[frame.framing]
    generated(root, fields.kind, frame.joined_in and "piece" or frame.kind)
    local info = frame.body and show_good(root, range, frame, sheet, only) or show_leftover(root, range, frame)
    generated(root, fields.record, frame.n)
    generated(root, fields.line, frame.line)
    root:set_text(printable(format("rtutap: %s %s", title, info)))
    pinfo.cols.protocol:set(title)
    return printable(format("%s %s", title, info))
end

return view
end

modules.wire = function()
-- How a value lies in its registers or bits, as dissectors/model/wire.py has it.
--
-- A raw value is a number or a string; that of the type `bytes` is its hex.
local bytes = require("bytes")

local floor, char = math.floor, string.char
local REPLACEMENT = 0xFFFD
local LETTERS_AND_UNITS = "\176\178\179\181\192-\214\216-\246\248-\255" -- of Latin-1

local wire = {}

local function utf8_of(code)
    if code < 0x80 then
        return char(code)
    end
    local tail, room = "", 0x40
    repeat
        tail, code, room = char(0x80 + code % 0x40) .. tail, floor(code / 0x40), floor(room / 2)
    until code < room
    return char(0x100 - 2 * room + code) .. tail
end

-- Each gives the text before the first zero character, and whether there is one.
local function latin1(data)
    local head = data:match("^[\1-\255]*")
    return head:gsub("[\128-\255]", function(byte) return utf8_of(byte:byte()) end), #head < #data
end

local function utf16(data)
    local parts, at = {}, 0
    while at < #data and bytes.u16(data, at) ~= 0 do
        local code, low = bytes.u16(data, at), bytes.u16(data, at + 2) or 0
        if code >= 0xD800 and code < 0xDC00 and low >= 0xDC00 and low < 0xE000 then
            code, at = 0x10000 + (code - 0xD800) * 0x400 + low - 0xDC00, at + 2
        elseif code >= 0xD800 and code < 0xE000 then
            code = REPLACEMENT
        end
        parts[#parts + 1], at = utf8_of(code), at + 2
    end
    return table.concat(parts), at < #data
end

local function looks_narrow(data)
    local head = data:match("^([ -~" .. LETTERS_AND_UNITS .. "]+)\0*$")
    local accented = head and #head:gsub("[ -~]", "")
    return head and (accented <= 1 or 2 * accented < #head)
end

-- The registers with their highest byte first.
function wire.reorder(layout, data, options)
    local swap_words = (layout.swap_words or false) ~= (layout.kind == "float" and options.words == "swapped")
    if swap_words then
        data = data:reverse()
    end
    return swap_words ~= (layout.swap_bytes or false) and data:gsub("(.)(.)", "%2%1") or data
end

function wire.is_text(layout)
    return layout.kind == "text" or layout.kind == "wide_text"
end

-- Also says whether the text ends within `data`.
function wire.text(layout, data, options)
    local narrow = layout.kind == "text" or options.strings == "bytes"
        or (options.strings == "auto" and looks_narrow(data))
    local text, ends = (narrow and latin1 or utf16)(data)
    return text:match("^.*[^ ]") or "", ends
end

-- `data` is in order. A run of bits comes as the bytes of its number.
function wire.raw(point, data, options)
    local kind = point.type.kind
    if wire.is_text(point.type) then
        return (wire.text(point.type, data, options))
    elseif kind == "float" then
        return bytes.float(data)
    elseif kind == "bytes" then
        return bytes.hex(data)
    elseif point.width then
        local part = bytes.field(data, point.shift or 0, point.width)
        return kind == "int" and part >= 2 ^ (point.width - 1) and part - 2 ^ point.width or part
    end
    return kind == "int" and bytes.signed(data) or bytes.unsigned(data)
end

return wire
end

modules.tables = function()
return {
  format = {
    version = 1, magic = "rtutap", record_tag = 30, record_offset = 20,
    kinds = {[0] = "request", [1] = "response", [2] = "exception", [3] = "damaged", [4] = "noise", [5] = "hole"},
    good_kinds = {exception = true, request = true, response = true},
    framings = {[0] = "rtu", [1] = "ascii", [2] = "tcp"},
    causes = {[1] = "flipped-bit", [2] = "cut-short", [3] = "lost-byte", [4] = "lost-xon-xoff", [5] = "crc-swapped"},
    items = {
      [0] = "padding", [1] = "binding", [2] = "header", [3] = "note", [4] = "server", [5] = "client", [6] = "wire",
      [7] = "name",
    },
  },
  modbus = {
    functions = {
      [1] = "read_coils", [2] = "read_discrete_inputs", [3] = "read_holding_registers", [4] = "read_input_registers",
      [5] = "write_single_coil", [6] = "write_single_register", [7] = "read_exception_status", [8] = "diagnostics",
      [11] = "get_comm_event_counter", [12] = "get_comm_event_log", [15] = "write_multiple_coils",
      [16] = "write_multiple_registers", [17] = "report_server_id", [20] = "read_file_record",
      [21] = "write_file_record", [22] = "mask_write_register", [23] = "read_write_multiple_registers",
      [24] = "read_fifo_queue", [43] = "encapsulated_interface_transport",
    },
    exceptions = {
      [1] = "illegal_function", [2] = "illegal_data_address", [3] = "illegal_data_value", [4] = "server_device_failure",
      [5] = "acknowledge", [6] = "server_device_busy", [7] = "negative_acknowledge", [8] = "memory_parity_error",
      [10] = "gateway_path_unavailable", [11] = "gateway_target_device_failed_to_respond",
    },
    diagnostics = {
      [0] = "return_query_data", [1] = "restart_communications", [2] = "return_diagnostic_register",
      [3] = "change_ascii_input_delimiter", [4] = "force_listen_only_mode",
      [10] = "clear_counters_and_diagnostic_register", [11] = "return_bus_message_count",
      [12] = "return_bus_communication_error_count", [13] = "return_bus_exception_error_count",
      [14] = "return_server_message_count", [15] = "return_server_no_response_count", [16] = "return_server_nak_count",
      [17] = "return_server_busy_count", [18] = "return_bus_character_overrun_count",
      [20] = "clear_overrun_counter_and_flag",
    },
    identification_objects = {
      [0] = "vendor_name", [1] = "product_code", [2] = "major_minor_revision", [3] = "vendor_url", [4] = "product_name",
      [5] = "model_name", [6] = "user_application_name",
    },
    tables = {
      [1] = "coil", [2] = "discrete", [3] = "holding", [4] = "input", [5] = "coil", [6] = "holding", [15] = "coil",
      [16] = "holding", [23] = "holding",
    },
    writes = {[5] = true, [6] = true, [15] = true, [16] = true, [21] = true, [22] = true, [23] = true},
    echoed_diagnostics = {[0] = true, [1] = true, [3] = true, [10] = true, [20] = true},
    statuses = {[0] = "ready", [65535] = "busy"},
    read_codes = {[1] = "basic", [2] = "regular", [3] = "extended", [4] = "individual"},
    conformity = {
      [1] = "basic_stream", [2] = "regular_stream", [3] = "extended_stream", [129] = "basic_stream_and_individual",
      [130] = "regular_stream_and_individual", [131] = "extended_stream_and_individual",
    },
    receive_event = {[1] = "communication_error", [4] = "character_overrun", [5] = "listen_only", [6] = "broadcast"},
    send_event = {
      [0] = "read_exception", [1] = "abort_exception", [2] = "busy_exception", [3] = "nak_exception",
      [4] = "write_timeout", [5] = "listen_only",
    },
    other_events = {[0] = "communication_restart", [4] = "entered_listen_only"},
  },
  fields = {
    {"double", "value.number", "Other value (number)"}, {"bool", "value.boolean", "Other value (boolean)"},
    {"string", "value.text", "Other value (text)"}, {"uint16", "holding", "Holding register"},
    {"uint16", "input", "Input register"}, {"bool", "coil", "Coil"}, {"bool", "discrete", "Discrete input"},
    {"uint32", "detnet.command.new_address", "Command new address"},
    {"string", "detnet.command.power", "Command power"}, {"string", "detnet.command.reset", "Command reset"},
    {"string", "detnet.command.test_outputs", "Command test outputs"},
    {"string", "detnet.command.outputs", "Command outputs"}, {"bool", "detnet.command.outputs.a1", "a1"},
    {"bool", "detnet.command.outputs.a2", "a2"}, {"bool", "detnet.command.outputs.a3", "a3"},
    {"bool", "detnet.command.outputs.valve_closing", "valve_closing"},
    {"bool", "detnet.command.outputs.fault", "fault"}, {"bool", "detnet.command.outputs.mdx", "mdx"},
    {"double", "detnet.concentration", "Concentration"}, {"double", "detnet.threshold.a1", "Threshold a1"},
    {"double", "detnet.threshold.a2", "Threshold a2"}, {"double", "detnet.threshold.a3", "Threshold a3"},
    {"double", "detnet.measurement.resolution", "Measurement resolution"},
    {"string", "detnet.measurement.unit", "Measurement unit"}, {"string", "detnet.module.status", "Module status"},
    {"bool", "detnet.module.status.valve_missing", "valve_missing"},
    {"bool", "detnet.module.status.supply_fault", "supply_fault"},
    {"bool", "detnet.module.status.internal_fault", "internal_fault"},
    {"bool", "detnet.module.status.battery_fault", "battery_fault"},
    {"bool", "detnet.module.status.output_overload", "output_overload"},
    {"bool", "detnet.module.status.external_test", "external_test"}, {"bool", "detnet.module.status.menu", "menu"},
    {"bool", "detnet.module.status.warming_up", "warming_up"}, {"string", "detnet.module.modes", "Module modes"},
    {"bool", "detnet.module.modes.service", "service"}, {"bool", "detnet.module.modes.silent", "silent"},
    {"bool", "detnet.module.modes.auto_reset", "auto_reset"},
    {"bool", "detnet.module.modes.latch_outputs", "latch_outputs"},
    {"bool", "detnet.module.modes.falling_alarms", "falling_alarms"},
    {"bool", "detnet.module.modes.latch_a3", "latch_a3"},
    {"bool", "detnet.module.modes.parameters_changed", "parameters_changed"},
    {"bool", "detnet.module.modes.remote_reset", "remote_reset"}, {"string", "detnet.module.outputs", "Module outputs"},
    {"bool", "detnet.module.outputs.a1", "a1"}, {"bool", "detnet.module.outputs.a2", "a2"},
    {"bool", "detnet.module.outputs.a3", "a3"}, {"bool", "detnet.module.outputs.valve_closing", "valve_closing"},
    {"bool", "detnet.module.outputs.fault", "fault"}, {"bool", "detnet.module.outputs.mdx", "mdx"},
    {"string", "detnet.module.inputs", "Module inputs"}, {"bool", "detnet.module.inputs.a1", "a1"},
    {"bool", "detnet.module.inputs.a2", "a2"}, {"bool", "detnet.module.inputs.a3", "a3"},
    {"bool", "detnet.module.inputs.fault", "fault"}, {"string", "detnet.detector.status", "Detector status"},
    {"bool", "detnet.detector.status.detector_fault", "detector_fault"},
    {"bool", "detnet.detector.status.line_fault", "line_fault"},
    {"bool", "detnet.detector.status.time_weighted", "time_weighted"},
    {"bool", "detnet.detector.status.measuring", "measuring"},
    {"bool", "detnet.detector.status.calibrating", "calibrating"},
    {"bool", "detnet.detector.status.calibration_due", "calibration_due"}, {"bool", "detnet.detector.status.on", "on"},
    {"string", "detnet.detector.alarms", "Detector alarms"}, {"bool", "detnet.detector.alarms.a1", "a1"},
    {"bool", "detnet.detector.alarms.a2", "a2"}, {"bool", "detnet.detector.alarms.a3", "a3"},
    {"bool", "detnet.detector.alarms.was_a1", "was_a1"}, {"bool", "detnet.detector.alarms.was_a2", "was_a2"},
    {"bool", "detnet.detector.alarms.was_a3", "was_a3"}, {"bool", "detnet.detector.alarms.was_fault", "was_fault"},
    {"string", "gasmaster.system.identification", "System identification"},
    {"string", "gasmaster.system.manufacturer", "System manufacturer"},
    {"string", "gasmaster.system.software_version", "System software version"},
    {"string", "gasmaster.system.serial_number", "System serial number"},
    {"string", "gasmaster.system.name", "System name"}, {"uint32", "gasmaster.system.uptime", "System uptime"},
    {"string", "gasmaster.system.status", "System status"},
    {"bool", "gasmaster.system.status.system_fault", "system_fault"},
    {"bool", "gasmaster.system.status.global_inhibit", "global_inhibit"},
    {"bool", "gasmaster.system.status.warning", "warning"}, {"string", "gasmaster.system.fault1", "System fault1"},
    {"bool", "gasmaster.system.fault1.adc_zero_fail", "adc_zero_fail"},
    {"bool", "gasmaster.system.fault1.adc_span_fail", "adc_span_fail"},
    {"bool", "gasmaster.system.fault1.battery_flat", "battery_flat"},
    {"bool", "gasmaster.system.fault1.battery_low", "battery_low"},
    {"bool", "gasmaster.system.fault1.relay_supply_fail", "relay_supply_fail"},
    {"bool", "gasmaster.system.fault1.main_supply_fail", "main_supply_fail"},
    {"bool", "gasmaster.system.fault1.nvm_hardware_fail", "nvm_hardware_fail"},
    {"bool", "gasmaster.system.fault1.nvm_defaults_loaded", "nvm_defaults_loaded"},
    {"bool", "gasmaster.system.fault1.common_alarm_low_relay_open", "common_alarm_low_relay_open"},
    {"bool", "gasmaster.system.fault1.common_alarm_high_relay_open", "common_alarm_high_relay_open"},
    {"bool", "gasmaster.system.fault1.common_fault_relay_open", "common_fault_relay_open"},
    {"bool", "gasmaster.system.fault1.channel1_alarm_low_relay_open", "channel1_alarm_low_relay_open"},
    {"bool", "gasmaster.system.fault1.channel1_alarm_high_relay_open", "channel1_alarm_high_relay_open"},
    {"bool", "gasmaster.system.fault1.channel2_alarm_low_relay_open", "channel2_alarm_low_relay_open"},
    {"bool", "gasmaster.system.fault1.channel2_alarm_high_relay_open", "channel2_alarm_high_relay_open"},
    {"bool", "gasmaster.system.fault1.channel3_alarm_low_relay_open", "channel3_alarm_low_relay_open"},
    {"bool", "gasmaster.system.fault1.channel3_alarm_high_relay_open", "channel3_alarm_high_relay_open"},
    {"bool", "gasmaster.system.fault1.channel4_alarm_low_relay_open", "channel4_alarm_low_relay_open"},
    {"bool", "gasmaster.system.fault1.channel4_alarm_high_relay_open", "channel4_alarm_high_relay_open"},
    {"bool", "gasmaster.system.fault1.channel1_fan_stalled", "channel1_fan_stalled"},
    {"bool", "gasmaster.system.fault1.channel2_fan_stalled", "channel2_fan_stalled"},
    {"bool", "gasmaster.system.fault1.channel3_fan_stalled", "channel3_fan_stalled"},
    {"bool", "gasmaster.system.fault1.channel4_fan_stalled", "channel4_fan_stalled"},
    {"bool", "gasmaster.system.fault1.channel1_fan_slow", "channel1_fan_slow"},
    {"bool", "gasmaster.system.fault1.channel2_fan_slow", "channel2_fan_slow"},
    {"bool", "gasmaster.system.fault1.channel3_fan_slow", "channel3_fan_slow"},
    {"bool", "gasmaster.system.fault1.channel4_fan_slow", "channel4_fan_slow"},
    {"bool", "gasmaster.system.fault1.channel1_over_range", "channel1_over_range"},
    {"bool", "gasmaster.system.fault1.channel2_over_range", "channel2_over_range"},
    {"bool", "gasmaster.system.fault1.channel3_over_range", "channel3_over_range"},
    {"bool", "gasmaster.system.fault1.channel4_over_range", "channel4_over_range"},
    {"bool", "gasmaster.system.fault1.channel1_under_range", "channel1_under_range"},
    {"string", "gasmaster.system.fault2", "System fault2"},
    {"bool", "gasmaster.system.fault2.channel2_under_range", "channel2_under_range"},
    {"bool", "gasmaster.system.fault2.channel3_under_range", "channel3_under_range"},
    {"bool", "gasmaster.system.fault2.channel4_under_range", "channel4_under_range"},
    {"string", "gasmaster.system.warning1", "System warning1"},
    {"bool", "gasmaster.system.warning1.supervisor_mode", "supervisor_mode"},
    {"bool", "gasmaster.system.warning1.global_inhibit", "global_inhibit"},
    {"bool", "gasmaster.system.warning1.testing_audio_visual_alarm", "testing_audio_visual_alarm"},
    {"bool", "gasmaster.system.warning1.service_due", "service_due"},
    {"bool", "gasmaster.system.warning1.common_alarm_low_relay_forced", "common_alarm_low_relay_forced"},
    {"bool", "gasmaster.system.warning1.common_alarm_high_relay_forced", "common_alarm_high_relay_forced"},
    {"bool", "gasmaster.system.warning1.common_fault_relay_forced", "common_fault_relay_forced"},
    {"bool", "gasmaster.system.warning1.detector1_stabilising", "detector1_stabilising"},
    {"bool", "gasmaster.system.warning1.detector1_input_low", "detector1_input_low"},
    {"bool", "gasmaster.system.warning1.detector1_initiated_inhibit", "detector1_initiated_inhibit"},
    {"bool", "gasmaster.system.warning1.channel1_inhibited", "channel1_inhibited"},
    {"bool", "gasmaster.system.warning1.channel1_input_simulated", "channel1_input_simulated"},
    {"bool", "gasmaster.system.warning1.channel1_output_forced", "channel1_output_forced"},
    {"bool", "gasmaster.system.warning1.channel1_alarm_low_relay_forced", "channel1_alarm_low_relay_forced"},
    {"bool", "gasmaster.system.warning1.channel1_alarm_high_relay_forced", "channel1_alarm_high_relay_forced"},
    {"bool", "gasmaster.system.warning1.detector2_stabilising", "detector2_stabilising"},
    {"bool", "gasmaster.system.warning1.detector2_input_low", "detector2_input_low"},
    {"bool", "gasmaster.system.warning1.detector2_initiated_inhibit", "detector2_initiated_inhibit"},
    {"bool", "gasmaster.system.warning1.channel2_inhibited", "channel2_inhibited"},
    {"bool", "gasmaster.system.warning1.channel2_input_simulated", "channel2_input_simulated"},
    {"bool", "gasmaster.system.warning1.channel2_output_forced", "channel2_output_forced"},
    {"bool", "gasmaster.system.warning1.channel2_alarm_low_relay_forced", "channel2_alarm_low_relay_forced"},
    {"bool", "gasmaster.system.warning1.channel2_alarm_high_relay_forced", "channel2_alarm_high_relay_forced"},
    {"bool", "gasmaster.system.warning1.detector3_stabilising", "detector3_stabilising"},
    {"bool", "gasmaster.system.warning1.detector3_input_low", "detector3_input_low"},
    {"bool", "gasmaster.system.warning1.detector3_initiated_inhibit", "detector3_initiated_inhibit"},
    {"bool", "gasmaster.system.warning1.channel3_inhibited", "channel3_inhibited"},
    {"bool", "gasmaster.system.warning1.channel3_input_simulated", "channel3_input_simulated"},
    {"bool", "gasmaster.system.warning1.channel3_output_forced", "channel3_output_forced"},
    {"bool", "gasmaster.system.warning1.channel3_alarm_low_relay_forced", "channel3_alarm_low_relay_forced"},
    {"bool", "gasmaster.system.warning1.channel3_alarm_high_relay_forced", "channel3_alarm_high_relay_forced"},
    {"bool", "gasmaster.system.warning1.detector4_stabilising", "detector4_stabilising"},
    {"string", "gasmaster.system.warning2", "System warning2"},
    {"bool", "gasmaster.system.warning2.detector4_input_low", "detector4_input_low"},
    {"bool", "gasmaster.system.warning2.detector4_initiated_inhibit", "detector4_initiated_inhibit"},
    {"bool", "gasmaster.system.warning2.channel4_inhibited", "channel4_inhibited"},
    {"bool", "gasmaster.system.warning2.channel4_input_simulated", "channel4_input_simulated"},
    {"bool", "gasmaster.system.warning2.channel4_output_forced", "channel4_output_forced"},
    {"bool", "gasmaster.system.warning2.channel4_alarm_low_relay_forced", "channel4_alarm_low_relay_forced"},
    {"bool", "gasmaster.system.warning2.channel4_alarm_high_relay_forced", "channel4_alarm_high_relay_forced"},
    {"uint32", "gasmaster.channel.index", "Channel number"}, {"double", "gasmaster.channel.level", "Channel level"},
    {"string", "gasmaster.channel.status", "Channel status"}, {"bool", "gasmaster.channel.status.alarm1", "alarm1"},
    {"bool", "gasmaster.channel.status.alarm2", "alarm2"}, {"bool", "gasmaster.channel.status.inhibit", "inhibit"},
    {"bool", "gasmaster.channel.status.low_warning", "low_warning"},
    {"bool", "gasmaster.channel.status.fault", "fault"}, {"string", "gasmaster.channel.inhibit", "Channel inhibit"},
    {"string", "gasmaster.channel.zero_action", "Channel zero action"},
    {"double", "gasmaster.channel.cal_level", "Channel cal level"},
    {"string", "gasmaster.channel.cal_action", "Channel cal action"},
    {"string", "gasmaster.channel.output_cal_control", "Channel output cal control"},
    {"double", "gasmaster.channel.output_cal_level", "Channel output cal level"},
    {"string", "gasmaster.system.accept_reset", "System accept reset"},
    {"string", "gasmaster.system.nvm_control", "System nvm control"},
    {"string", "gasmaster.log.control", "Log control"},
    {"string", "gasmaster.system.service_time", "System service time"},
    {"uint32", "gasmaster.event.index", "Event number"}, {"uint32", "gasmaster.event.time", "Event time"},
    {"string", "gasmaster.event.wall_time", "Event wall time"}, {"string", "gasmaster.event.type", "Event type"},
    {"uint32", "gasmaster.event.channel", "Event channel"},
    {"string", "gasmaster.event.power_status", "Event power status"},
    {"string", "gasmaster.event.config_block", "Event config block"},
    {"uint32", "gasmaster.event.detail", "Event detail"}, {"double", "gasmaster.event.peak", "Event peak"},
    {"string", "gasmaster.event.warning", "Event warning"},
    {"uint32", "gasmaster.event.warning.number", "Event warning"}, {"double", "gasmaster.event.supply", "Event supply"},
    {"string", "gasmaster.event.fault", "Event fault"}, {"uint32", "gasmaster.event.fault.number", "Event fault"},
    {"uint32", "gasmaster.event.crc", "Event crc"}, {"string", "gasmaster.event.service_time", "Event service time"},
    {"uint32", "gasmaster.event.data", "Event data"}, {"uint32", "ksua.detector.index", "Detector number"},
    {"string", "ksua.detector.status", "Detector status"}, {"bool", "ksua.detector.status.fire", "fire"},
    {"bool", "ksua.detector.status.service", "service"}, {"bool", "ksua.detector.status.fail", "fail"},
    {"uint32", "ksua.damper.index", "Damper number"}, {"string", "ksua.damper.position", "Damper position"},
    {"bool", "ksua.damper.position.off", "off"}, {"bool", "ksua.damper.position.on", "on"},
    {"uint32", "ksua.group.index", "Group number"}, {"bool", "ksua.group.fire", "Group fire"},
    {"string", "ksua.system.flags", "System flags"}, {"bool", "ksua.system.flags.fire_alarm", "fire_alarm"},
    {"bool", "ksua.system.flags.sum_alarm", "sum_alarm"}, {"bool", "ksua.system.flags.vent_fan", "vent_fan"},
    {"bool", "ksua.system.flags.power_relay2", "power_relay2"},
    {"bool", "ksua.system.flags.external_alarm", "external_alarm"},
    {"bool", "ksua.system.flags.forced_open", "forced_open"},
    {"bool", "ksua.system.flags.external_night", "external_night"},
    {"bool", "ksua.system.flags.slave_day", "slave_day"}, {"bool", "ksua.system.flags.night", "night"},
    {"bool", "ksua.system.flags.damper_test", "damper_test"}, {"string", "ksua.system.clock", "System clock"},
    {"string", "ksua.system.weekday", "System weekday"}, {"bool", "ksua.system.night_mode", "System night mode"},
    {"string", "ksua.system.damper_test", "System damper test"},
    {"string", "ksua.system.alarm_reset", "System alarm reset"},
    {"string", "touchpoint.system.summary", "System summary"},
    {"bool", "touchpoint.system.summary.twa_alarm", "twa_alarm"},
    {"bool", "touchpoint.system.summary.stel_alarm", "stel_alarm"},
    {"bool", "touchpoint.system.summary.alarm3", "alarm3"}, {"bool", "touchpoint.system.summary.alarm2", "alarm2"},
    {"bool", "touchpoint.system.summary.alarm1", "alarm1"}, {"bool", "touchpoint.system.summary.inhibit", "inhibit"},
    {"bool", "touchpoint.system.summary.fault", "fault"}, {"string", "touchpoint.system.summary2", "System summary2"},
    {"bool", "touchpoint.system.summary2.twa_alarm", "twa_alarm"},
    {"bool", "touchpoint.system.summary2.stel_alarm", "stel_alarm"},
    {"bool", "touchpoint.system.summary2.alarm3", "alarm3"}, {"bool", "touchpoint.system.summary2.alarm2", "alarm2"},
    {"bool", "touchpoint.system.summary2.alarm1", "alarm1"}, {"bool", "touchpoint.system.summary2.inhibit", "inhibit"},
    {"bool", "touchpoint.system.summary2.fault", "fault"}, {"uint32", "touchpoint.channel.index", "Channel number"},
    {"string", "touchpoint.channel.status", "Channel status"},
    {"bool", "touchpoint.channel.status.twa_alarm", "twa_alarm"},
    {"bool", "touchpoint.channel.status.stel_alarm", "stel_alarm"},
    {"bool", "touchpoint.channel.status.alarm3", "alarm3"}, {"bool", "touchpoint.channel.status.alarm2", "alarm2"},
    {"bool", "touchpoint.channel.status.alarm1", "alarm1"}, {"bool", "touchpoint.channel.status.inhibit", "inhibit"},
    {"bool", "touchpoint.channel.status.fault", "fault"}, {"bool", "touchpoint.channel.status.analogue", "analogue"},
    {"bool", "touchpoint.channel.status.enabled", "enabled"}, {"bool", "touchpoint.channel.status.online", "online"},
    {"bool", "touchpoint.channel.status.warning", "warning"},
    {"bool", "touchpoint.channel.status.acknowledged", "acknowledged"},
    {"string", "touchpoint.system.error", "System error"},
    {"string", "touchpoint.system.power_source", "System power source"},
    {"uint32", "touchpoint.system.power_level", "System power level"},
    {"bool", "touchpoint.system.monitor_available", "System monitor available"},
    {"uint32", "touchpoint.system.online_count", "System online count"},
    {"uint32", "touchpoint.system.online_threshold", "System online threshold"},
    {"string", "touchpoint.system.main_relays", "System main relays"},
    {"bool", "touchpoint.system.main_relays.system", "system"},
    {"bool", "touchpoint.system.main_relays.relay1", "relay1"},
    {"bool", "touchpoint.system.main_relays.relay2", "relay2"},
    {"string", "touchpoint.system.module_relays", "System module relays"},
    {"bool", "touchpoint.system.module_relays.relay1", "relay1"},
    {"bool", "touchpoint.system.module_relays.relay2", "relay2"},
    {"bool", "touchpoint.system.module_relays.relay3", "relay3"},
    {"bool", "touchpoint.system.module_relays.relay4", "relay4"},
    {"bool", "touchpoint.system.module_relays.relay5", "relay5"},
    {"bool", "touchpoint.system.module_relays.relay6", "relay6"},
    {"bool", "touchpoint.system.module_relays.relay7", "relay7"},
    {"bool", "touchpoint.system.module_relays.relay8", "relay8"},
    {"bool", "touchpoint.system.module_relays.relay9", "relay9"},
    {"bool", "touchpoint.system.module_relays.relay10", "relay10"},
    {"bool", "touchpoint.system.module_relays.relay11", "relay11"},
    {"bool", "touchpoint.system.module_relays.relay12", "relay12"},
    {"string", "touchpoint.system.settings", "System settings"},
    {"bool", "touchpoint.system.settings.monitor_portables", "monitor_portables"},
    {"double", "touchpoint.channel.percent", "Channel percent"},
    {"uint32", "touchpoint.channel.sensor.index", "Channel sensor number"},
    {"double", "touchpoint.channel.sensor.percent", "Channel sensor percent"},
    {"string", "touchpoint.channel.sensor.percent.text", "Channel sensor percent"},
    {"bool", "touchpoint.channel.sensor.percent.relay1", "relay1"},
    {"bool", "touchpoint.channel.sensor.percent.relay2", "relay2"},
    {"bool", "touchpoint.channel.sensor.percent.relay3", "relay3"},
    {"bool", "touchpoint.channel.sensor.percent.relay4", "relay4"},
    {"bool", "touchpoint.channel.sensor.percent.relay5", "relay5"},
    {"string", "touchpoint.channel.state", "Channel state"},
    {"string", "touchpoint.channel.sensor.state", "Channel sensor state"},
    {"double", "touchpoint.channel.level", "Channel level"},
    {"double", "touchpoint.channel.sensor.level", "Channel sensor level"},
    {"string", "touchpoint.channel.sensor.level.text", "Channel sensor level"},
    {"bool", "touchpoint.channel.sensor.level.relay1", "relay1"},
    {"bool", "touchpoint.channel.sensor.level.relay2", "relay2"},
    {"bool", "touchpoint.channel.sensor.level.relay3", "relay3"},
    {"bool", "touchpoint.channel.sensor.level.relay4", "relay4"},
    {"bool", "touchpoint.channel.sensor.level.relay5", "relay5"},
    {"string", "touchpoint.channel.device_error", "Channel device error"},
    {"bool", "touchpoint.channel.device_error.battery_low", "battery_low"},
    {"bool", "touchpoint.channel.device_error.pump_stall", "pump_stall"},
    {"bool", "touchpoint.channel.device_error.memory_full", "memory_full"},
    {"bool", "touchpoint.channel.device_error.sensor_alarm", "sensor_alarm"},
    {"bool", "touchpoint.channel.device_error.unit_failure", "unit_failure"},
    {"bool", "touchpoint.channel.device_error.panic", "panic"},
    {"string", "touchpoint.channel.man_down", "Channel man down"},
    {"string", "touchpoint.channel.power_source", "Channel power source"},
    {"uint32", "touchpoint.channel.power_level", "Channel power level"},
    {"string", "touchpoint.channel.sensor.error", "Channel sensor error"},
    {"bool", "touchpoint.channel.sensor.error.over_range", "over_range"},
    {"bool", "touchpoint.channel.sensor.error.max", "max"},
    {"bool", "touchpoint.channel.sensor.error.sensor_failure", "sensor_failure"},
    {"bool", "touchpoint.channel.sensor.error.high_limit", "high_limit"},
    {"bool", "touchpoint.channel.sensor.error.low_limit", "low_limit"},
    {"bool", "touchpoint.channel.sensor.error.stel_limit", "stel_limit"},
    {"bool", "touchpoint.channel.sensor.error.twa_limit", "twa_limit"},
    {"bool", "touchpoint.channel.sensor.error.drift", "drift"},
    {"uint32", "touchpoint.channel.parent_address", "Channel parent address"},
    {"double", "touchpoint.channel.gps_x", "Channel gps x"}, {"double", "touchpoint.channel.gps_y", "Channel gps y"},
    {"string", "touchpoint.channel.dio_status", "Channel dio status"},
    {"bool", "touchpoint.channel.dio_status.dio0", "dio0"}, {"bool", "touchpoint.channel.dio_status.dio1", "dio1"},
    {"bool", "touchpoint.channel.dio_status.dio2", "dio2"}, {"bool", "touchpoint.channel.dio_status.dio3", "dio3"},
    {"bool", "touchpoint.channel.dio_status.dio4", "dio4"}, {"bool", "touchpoint.channel.dio_status.dio5", "dio5"},
    {"bool", "touchpoint.channel.dio_status.dio6", "dio6"}, {"bool", "touchpoint.channel.dio_status.dio7", "dio7"},
    {"bool", "touchpoint.channel.dio_status.dio8", "dio8"}, {"bool", "touchpoint.channel.dio_status.dio9", "dio9"},
    {"bool", "touchpoint.channel.dio_status.dio10", "dio10"}, {"bool", "touchpoint.channel.dio_status.dio11", "dio11"},
    {"bool", "touchpoint.channel.dio_status.dio12", "dio12"}, {"bool", "touchpoint.channel.dio_status.dio13", "dio13"},
    {"bool", "touchpoint.channel.dio_status.dio14", "dio14"}, {"bool", "touchpoint.channel.dio_status.dio15", "dio15"},
    {"uint32", "touchpoint.channel.rcm_signal", "Channel rcm signal"},
    {"uint32", "touchpoint.channel.config_set_count", "Channel config set count"},
    {"uint32", "touchpoint.query.index", "Query number"}, {"bool", "touchpoint.query.active", "Query active"},
    {"string", "touchpoint.query.channel_type", "Query channel type"},
    {"uint32", "touchpoint.query.channel", "Query channel"}, {"uint32", "touchpoint.query.sensor", "Query sensor"},
    {"string", "touchpoint.query.code", "Query code"}, {"string", "touchpoint.query.result", "Query result"},
    {"uint32", "touchpoint.command.index", "Command number"}, {"bool", "touchpoint.command.active", "Command active"},
    {"string", "touchpoint.command.channel_type", "Command channel type"},
    {"uint32", "touchpoint.command.channel", "Command channel"},
    {"uint32", "touchpoint.command.sensor", "Command sensor"}, {"string", "touchpoint.command.code", "Command code"},
    {"uint32", "touchpoint.command.data", "Command data"}, {"string", "touchpoint.command.result", "Command result"},
    {"string", "touchpoint.system.serial_number", "System serial number"},
    {"string", "touchpoint.system.label", "System label"},
    {"string", "touchpoint.system.product_name", "System product name"},
    {"double", "touchpoint.channel.full_scale", "Channel full scale"},
    {"double", "touchpoint.channel.sensor.full_scale", "Channel sensor full scale"},
    {"double", "touchpoint.channel.zero_scale", "Channel zero scale"},
    {"double", "touchpoint.channel.alarm1_level", "Channel alarm1 level"},
    {"double", "touchpoint.channel.sensor.alarm1_level", "Channel sensor alarm1 level"},
    {"double", "touchpoint.channel.alarm2_level", "Channel alarm2 level"},
    {"double", "touchpoint.channel.sensor.alarm2_level", "Channel sensor alarm2 level"},
    {"double", "touchpoint.channel.alarm3_level", "Channel alarm3 level"},
    {"double", "touchpoint.channel.sensor.alarm3_level", "Channel sensor alarm3 level"},
    {"double", "touchpoint.channel.stel_level", "Channel stel level"},
    {"double", "touchpoint.channel.sensor.stel_level", "Channel sensor stel level"},
    {"double", "touchpoint.channel.ltel_level", "Channel ltel level"},
    {"double", "touchpoint.channel.sensor.ltel_level", "Channel sensor ltel level"},
    {"double", "touchpoint.channel.rate_level", "Channel rate level"},
    {"double", "touchpoint.channel.sensor.rate_level", "Channel sensor rate level"},
    {"string", "touchpoint.channel.gas_name", "Channel gas name"},
    {"string", "touchpoint.channel.sensor.gas_name", "Channel sensor gas name"},
    {"string", "touchpoint.channel.tag_name", "Channel tag name"},
    {"string", "touchpoint.channel.unit", "Channel unit"},
    {"string", "touchpoint.channel.sensor.unit", "Channel sensor unit"},
    {"double", "touchpoint.channel.peak", "Channel peak"},
    {"int32", "touchpoint.channel.calibration_interval", "Channel calibration interval"},
    {"int32", "touchpoint.channel.calibration_due", "Channel calibration due"},
    {"string", "touchpoint.channel.kind", "Channel kind"},
    {"string", "touchpoint.channel.features", "Channel features"}, {"bool", "touchpoint.channel.features.gps", "gps"},
    {"bool", "touchpoint.channel.features.secure_protocol", "secure_protocol"},
    {"bool", "touchpoint.channel.features.full_function_modem", "full_function_modem"},
    {"bool", "touchpoint.channel.features.power_saving", "power_saving"},
    {"bool", "touchpoint.channel.features.dio", "dio"}, {"uint32", "touchpoint.channel.family_id", "Channel family id"},
    {"uint32", "touchpoint.channel.model_id", "Channel model id"},
    {"uint32", "touchpoint.channel.hardware_id", "Channel hardware id"},
    {"uint32", "touchpoint.channel.firmware_id", "Channel firmware id"},
    {"string", "touchpoint.channel.firmware_version", "Channel firmware version"},
    {"string", "touchpoint.channel.instrument_name", "Channel instrument name"},
    {"string", "touchpoint.channel.serial_number", "Channel serial number"},
    {"uint32", "touchpoint.channel.euid", "Channel euid"},
    {"uint32", "touchpoint.channel.protocol_version", "Channel protocol version"},
    {"uint32", "touchpoint.channel.sensor_count", "Channel sensor count"},
    {"string", "touchpoint.channel.enabled_sensors", "Channel enabled sensors"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor1", "sensor1"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor2", "sensor2"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor3", "sensor3"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor4", "sensor4"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor5", "sensor5"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor6", "sensor6"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor7", "sensor7"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor8", "sensor8"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor9", "sensor9"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor10", "sensor10"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor11", "sensor11"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor12", "sensor12"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor13", "sensor13"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor14", "sensor14"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor15", "sensor15"},
    {"bool", "touchpoint.channel.enabled_sensors.sensor16", "sensor16"},
    {"uint32", "touchpoint.channel.update_interval", "Channel update interval"},
    {"string", "touchpoint.channel.dio_inputs", "Channel dio inputs"},
    {"bool", "touchpoint.channel.dio_inputs.dio0", "dio0"}, {"bool", "touchpoint.channel.dio_inputs.dio1", "dio1"},
    {"bool", "touchpoint.channel.dio_inputs.dio2", "dio2"}, {"bool", "touchpoint.channel.dio_inputs.dio3", "dio3"},
    {"bool", "touchpoint.channel.dio_inputs.dio4", "dio4"}, {"bool", "touchpoint.channel.dio_inputs.dio5", "dio5"},
    {"bool", "touchpoint.channel.dio_inputs.dio6", "dio6"}, {"bool", "touchpoint.channel.dio_inputs.dio7", "dio7"},
    {"bool", "touchpoint.channel.dio_inputs.dio8", "dio8"}, {"bool", "touchpoint.channel.dio_inputs.dio9", "dio9"},
    {"bool", "touchpoint.channel.dio_inputs.dio10", "dio10"}, {"bool", "touchpoint.channel.dio_inputs.dio11", "dio11"},
    {"bool", "touchpoint.channel.dio_inputs.dio12", "dio12"}, {"bool", "touchpoint.channel.dio_inputs.dio13", "dio13"},
    {"bool", "touchpoint.channel.dio_inputs.dio14", "dio14"}, {"bool", "touchpoint.channel.dio_inputs.dio15", "dio15"},
    {"string", "touchpoint.channel.dio_outputs", "Channel dio outputs"},
    {"bool", "touchpoint.channel.dio_outputs.dio0", "dio0"}, {"bool", "touchpoint.channel.dio_outputs.dio1", "dio1"},
    {"bool", "touchpoint.channel.dio_outputs.dio2", "dio2"}, {"bool", "touchpoint.channel.dio_outputs.dio3", "dio3"},
    {"bool", "touchpoint.channel.dio_outputs.dio4", "dio4"}, {"bool", "touchpoint.channel.dio_outputs.dio5", "dio5"},
    {"bool", "touchpoint.channel.dio_outputs.dio6", "dio6"}, {"bool", "touchpoint.channel.dio_outputs.dio7", "dio7"},
    {"bool", "touchpoint.channel.dio_outputs.dio8", "dio8"}, {"bool", "touchpoint.channel.dio_outputs.dio9", "dio9"},
    {"bool", "touchpoint.channel.dio_outputs.dio10", "dio10"},
    {"bool", "touchpoint.channel.dio_outputs.dio11", "dio11"},
    {"bool", "touchpoint.channel.dio_outputs.dio12", "dio12"},
    {"bool", "touchpoint.channel.dio_outputs.dio13", "dio13"},
    {"bool", "touchpoint.channel.dio_outputs.dio14", "dio14"},
    {"bool", "touchpoint.channel.dio_outputs.dio15", "dio15"},
    {"uint32", "touchpoint.channel.sensor.sensor_id", "Channel sensor sensor id"},
    {"uint32", "touchpoint.channel.sensor.unit_id", "Channel sensor unit id"},
    {"uint32", "touchpoint.channel.sensor.gas_id", "Channel sensor gas id"},
    {"uint32", "touchpoint.channel.sensor.decimal_point", "Channel sensor decimal point"},
    {"uint32", "touchpoint.channel.sensor.detection_mode", "Channel sensor detection mode"},
    {"double", "touchpoint.channel.sensor.low_low_limit", "Channel sensor low low limit"},
    {"double", "touchpoint.channel.sensor.over_range_limit", "Channel sensor over range limit"},
    {"double", "touchpoint.channel.sensor.stel_limit", "Channel sensor stel limit"},
    {"double", "touchpoint.channel.sensor.twa_limit", "Channel sensor twa limit"},
    {"string", "vortex.system.unit_type", "System unit type"},
    {"uint32", "vortex.system.accept_reset", "System accept reset"},
    {"string", "vortex.system.status", "System status"}, {"bool", "vortex.system.status.channel_test", "channel_test"},
    {"bool", "vortex.system.status.jump_hold", "jump_hold"},
    {"bool", "vortex.system.status.system_fault", "system_fault"},
    {"bool", "vortex.system.status.battery_fault", "battery_fault"},
    {"bool", "vortex.system.status.fram_fault", "fram_fault"},
    {"bool", "vortex.system.status.internal_i2c_fault", "internal_i2c_fault"},
    {"bool", "vortex.system.status.display_fault", "display_fault"},
    {"bool", "vortex.system.status.power_monitor_fault", "power_monitor_fault"},
    {"bool", "vortex.system.status.external_i2c_fault", "external_i2c_fault"},
    {"bool", "vortex.system.status.relay_board_fault", "relay_board_fault"},
    {"string", "vortex.system.power_status", "System power status"},
    {"bool", "vortex.system.fault_inhibit", "System fault inhibit"},
    {"bool", "vortex.system.sounder_inhibit", "System sounder inhibit"},
    {"string", "vortex.system.serial_number", "System serial number"}, {"string", "vortex.system.name", "System name"},
    {"uint32", "vortex.system.detector_count", "System detector count"},
    {"uint32", "vortex.system.output_count", "System output count"},
    {"uint32", "vortex.detector.index", "Detector number"}, {"bool", "vortex.detector.enabled", "Detector enabled"},
    {"string", "vortex.detector.type", "Detector type"},
    {"double", "vortex.detector.alarm1_level", "Detector alarm1 level"},
    {"bool", "vortex.detector.alarm1_rising", "Detector alarm1 rising"},
    {"double", "vortex.detector.alarm2_level", "Detector alarm2 level"},
    {"bool", "vortex.detector.alarm2_rising", "Detector alarm2 rising"},
    {"double", "vortex.detector.alarm3_level", "Detector alarm3 level"},
    {"bool", "vortex.detector.alarm3_rising", "Detector alarm3 rising"},
    {"string", "vortex.detector.units", "Detector units"}, {"uint32", "vortex.detector.units.number", "Detector units"},
    {"double", "vortex.detector.range", "Detector range"}, {"string", "vortex.detector.identity", "Detector identity"},
    {"double", "vortex.detector.level", "Detector level"}, {"string", "vortex.detector.status", "Detector status"},
    {"bool", "vortex.detector.status.alarm1", "alarm1"}, {"bool", "vortex.detector.status.alarm2", "alarm2"},
    {"bool", "vortex.detector.status.alarm3", "alarm3"}, {"bool", "vortex.detector.status.inhibit", "inhibit"},
    {"bool", "vortex.detector.status.low_info", "low_info"}, {"bool", "vortex.detector.status.high_info", "high_info"},
    {"bool", "vortex.detector.status.low_end_fault", "low_end_fault"},
    {"bool", "vortex.detector.status.high_end_fault", "high_end_fault"},
    {"bool", "vortex.detector.status.i2c_fault", "i2c_fault"},
    {"bool", "vortex.detector.status.controller_inhibit", "controller_inhibit"},
    {"string", "vortex.detector.fire_loop", "Detector fire loop"},
    {"bool", "vortex.detector.fire_loop.open_circuit", "open_circuit"},
    {"bool", "vortex.detector.fire_loop.fire", "fire"},
    {"bool", "vortex.detector.fire_loop.short_circuit", "short_circuit"},
    {"bool", "vortex.detector.inhibit", "Detector inhibit"},
  },
  map_options = {"addresses", "table", "word_order", "encoding"},
  other_values = {number = "value.number", boolean = "value.boolean", text = "value.text"},
  plain_families = {
    ["holding.#"] = {number = "holding"}, ["input.#"] = {number = "input"}, ["coil.#"] = {boolean = "coil"},
    ["discrete.#"] = {boolean = "discrete"},
  },
  devices = {
    {
      source = "detnet", read_with = {}, name = "detnet", addressing = "words",
      exceptions = {
        [1] = "the detector has only functions 3 and 6", [2] = "the data address is not valid",
        [3] = "the parameter is not valid", [4] = "the detector has an error of its own",
      },
      options = {concentration = {"scaled", "raw"}}, moved_by = "command.new_address", volatile = {}, unused = {},
      points = {
        {
          pattern = "command.new_address", table = "holding", type = {kind = "uint", length = 1}, meaning = 1,
          access = "w", runs = {{{0, 257}, 1}},
        },
        {
          pattern = "command.power", table = "holding", type = {kind = "uint", length = 1}, meaning = 2, access = "w",
          runs = {{{1, 258}, 1}},
        },
        {
          pattern = "command.reset", table = "holding", type = {kind = "uint", length = 1}, meaning = 3, access = "w",
          runs = {{{2, 259}, 1}},
        },
        {
          pattern = "command.test_outputs", table = "holding", type = {kind = "uint", length = 1}, meaning = 4,
          access = "w", runs = {{{3, 260}, 1}},
        },
        {
          pattern = "command.outputs", table = "holding", type = {kind = "uint", length = 1}, meaning = 5, access = "w",
          runs = {{{4, 261}, 1}},
        },
        {
          pattern = "concentration", table = "holding", type = {kind = "uint", length = 1}, meaning = 29, access = "r",
          when = {
            {
              on = "detector.status", values = {[16] = true}, mask = 16, assume = true,
              reason = "raw: it means nothing on a detector that does not measure",
            },
          },
          runs = {{{5, 512}, 1}},
        },
        {
          pattern = "threshold.a1", table = "holding", type = {kind = "uint", length = 1}, meaning = 51, access = "r",
          when = {
            {
              on = "detector.status", values = {[16] = true}, mask = 16, assume = true,
              reason = "raw: it means nothing on a detector that does not measure",
            },
          },
          runs = {{{6, 513}, 1}},
        },
        {
          pattern = "threshold.a2", table = "holding", type = {kind = "uint", length = 1}, meaning = 51, access = "r",
          when = {
            {
              on = "detector.status", values = {[16] = true}, mask = 16, assume = true,
              reason = "raw: it means nothing on a detector that does not measure",
            },
          },
          runs = {{{7, 514}, 1}},
        },
        {
          pattern = "threshold.a3", table = "holding", type = {kind = "uint", length = 1}, meaning = 51, access = "r",
          when = {
            {
              on = "detector.status", values = {[16] = true}, mask = 16, assume = true,
              reason = "raw: it means nothing on a detector that does not measure",
            },
          },
          runs = {{{8, 515}, 1}},
        },
        {
          pattern = "measurement.resolution", table = "holding", type = {kind = "uint", length = 1}, meaning = 52,
          access = "r", shift = 8, width = 8,
          when = {
            {
              on = "detector.status", values = {[16] = true}, mask = 16, assume = true,
              reason = "raw: it means nothing on a detector that does not measure",
            },
          },
          learnt_in_turn = 2, runs = {{{9, 516}, 1}},
        },
        {
          pattern = "measurement.unit", table = "holding", type = {kind = "uint", length = 1}, meaning = 53,
          access = "r", width = 8,
          when = {
            {
              on = "detector.status", values = {[16] = true}, mask = 16, assume = true,
              reason = "raw: it means nothing on a detector that does not measure",
            },
          },
          learnt_in_turn = 2, runs = {{{10, 516}, 1}},
        },
        {
          pattern = "module.status", table = "holding", type = {kind = "uint", length = 1}, meaning = 54, access = "r",
          shift = 8, width = 8, runs = {{{11, 517}, 1}},
        },
        {
          pattern = "module.modes", table = "holding", type = {kind = "uint", length = 1}, meaning = 55, access = "r",
          width = 8, runs = {{{12, 517}, 1}},
        },
        {
          pattern = "module.outputs", table = "holding", type = {kind = "uint", length = 1}, meaning = 56, access = "r",
          shift = 8, width = 8, runs = {{{13, 518}, 1}},
        },
        {
          pattern = "module.inputs", table = "holding", type = {kind = "uint", length = 1}, meaning = 57, access = "r",
          width = 8, runs = {{{14, 518}, 1}},
        },
        {
          pattern = "detector.status", table = "holding", type = {kind = "uint", length = 1}, meaning = 58,
          access = "r", shift = 8, width = 8, learnt_in_turn = 1, runs = {{{15, 519}, 1}},
        },
        {
          pattern = "detector.alarms", table = "holding", type = {kind = "uint", length = 1}, meaning = 59,
          access = "r", width = 8, runs = {{{16, 519}, 1}},
        },
      },
      polls = {}, queries = {},
      meanings = {
        {is = "Number", scale = 1, offset = 0, limits = {{1, 247}}, limits_bind_reads = true},
        {is = "Labels", labels = {[0] = "off", [1] = "on"}}, {is = "Labels", labels = {[1] = "reset"}},
        {is = "Labels", labels = {[1] = "start"}},
        {
          is = "Flags",
          labels = {[0] = "a1", [1] = "a2", [2] = "a3", [3] = "valve_closing", [4] = "fault", [5] = "mdx"},
        },
        {
          is = "Number", scale = 1, offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits_bind_reads = true, note = "raw, as the option asks",
        },
        {
          is = "Number", scale = 1, offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 1, unit = "%LEL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 1, unit = "ppm", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 1, unit = "%VOL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 1, offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true, note = "raw: the resolution and unit in 0x0204 are not known",
        },
        {is = "Choice", on = "measurement.unit", cases = {[0] = 7, [1] = 8, [2] = 9, [3] = 10}, otherwise = 11},
        {
          is = "Number", scale = 0.1, offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 0.1, unit = "%LEL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 0.1, unit = "ppm", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 0.1, unit = "%VOL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {is = "Choice", on = "measurement.unit", cases = {[0] = 13, [1] = 14, [2] = 15, [3] = 16}, otherwise = 11},
        {
          is = "Number", scale = 0.01, offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 0.01, unit = "%LEL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 0.01, unit = "ppm", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 0.01, unit = "%VOL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {is = "Choice", on = "measurement.unit", cases = {[0] = 18, [1] = 19, [2] = 20, [3] = 21}, otherwise = 11},
        {
          is = "Number", scale = 10, offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 10, unit = "%LEL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 10, unit = "ppm", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {
          is = "Number", scale = 10, unit = "%VOL", offset = 0,
          specials = {
            {first = 4096, last = 4096, label = "under_range", alert = "fault", documented = true},
            {first = 8192, last = 12287, label = "over_range", alert = "alarm", documented = true},
            {first = 4097, last = 8191, label = "undefined"}, {first = 12288, last = 65535, label = "undefined"},
          },
          limits = {{0, 4095}}, limits_bind_reads = true,
        },
        {is = "Choice", on = "measurement.unit", cases = {[0] = 23, [1] = 24, [2] = 25, [3] = 26}, otherwise = 11},
        {
          is = "Choice", on = "measurement.resolution", cases = {[0] = 12, [1] = 17, [2] = 22, [3] = 27},
          otherwise = 11,
        },
        {is = "Choice", on = "option.concentration", cases = {raw = 6}, otherwise = 28},
        {is = "Number", scale = 1, offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 1, unit = "%LEL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 1, unit = "ppm", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 1, unit = "%VOL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {
          is = "Number", scale = 1, offset = 0, limits = {{0, 4095}}, limits_bind_reads = true,
          note = "raw: the resolution and unit in 0x0204 are not known",
        },
        {is = "Choice", on = "measurement.unit", cases = {[0] = 30, [1] = 31, [2] = 32, [3] = 33}, otherwise = 34},
        {is = "Number", scale = 0.1, offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%LEL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "ppm", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%VOL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Choice", on = "measurement.unit", cases = {[0] = 36, [1] = 37, [2] = 38, [3] = 39}, otherwise = 34},
        {is = "Number", scale = 0.01, offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%LEL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "ppm", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%VOL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Choice", on = "measurement.unit", cases = {[0] = 41, [1] = 42, [2] = 43, [3] = 44}, otherwise = 34},
        {is = "Number", scale = 10, offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 10, unit = "%LEL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 10, unit = "ppm", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Number", scale = 10, unit = "%VOL", offset = 0, limits = {{0, 4095}}, limits_bind_reads = true},
        {is = "Choice", on = "measurement.unit", cases = {[0] = 46, [1] = 47, [2] = 48, [3] = 49}, otherwise = 34},
        {
          is = "Choice", on = "measurement.resolution", cases = {[0] = 35, [1] = 40, [2] = 45, [3] = 50},
          otherwise = 34,
        },
        {is = "Lookup", numbers = {[0] = 1, [1] = 0.1, [2] = 0.01, [3] = 10}},
        {is = "Labels", labels = {[0] = "none", [1] = "percent_lel", [2] = "ppm", [3] = "percent_vol"}},
        {
          is = "Flags",
          labels = {
            [0] = "valve_missing", [1] = "supply_fault", [2] = "internal_fault", [3] = "battery_fault",
            [4] = "output_overload", [5] = "external_test", [6] = "menu", [7] = "warming_up",
          },
          alerts = {
            valve_missing = "fault", supply_fault = "fault", internal_fault = "fault", battery_fault = "fault",
            output_overload = "fault", menu = "inhibit", warming_up = "inhibit",
          },
        },
        {
          is = "Flags",
          labels = {
            [0] = "service", [1] = "silent", [2] = "auto_reset", [3] = "latch_outputs", [4] = "falling_alarms",
            [5] = "latch_a3", [6] = "parameters_changed", [7] = "remote_reset",
          },
          alerts = {service = "inhibit"},
        },
        {
          is = "Flags",
          labels = {[0] = "a1", [1] = "a2", [2] = "a3", [3] = "valve_closing", [4] = "fault", [5] = "mdx"},
        },
        {
          is = "Flags", labels = {[0] = "a1", [1] = "a2", [2] = "a3", [3] = "fault"},
          alerts = {a1 = "alarm", a2 = "alarm", a3 = "alarm", fault = "fault"},
        },
        {
          is = "Flags",
          labels = {
            [0] = "detector_fault", [1] = "line_fault", [3] = "time_weighted", [4] = "measuring", [5] = "calibrating",
            [6] = "calibration_due", [7] = "on",
          },
          alerts = {detector_fault = "fault", line_fault = "fault"},
        },
        {
          is = "Flags",
          labels = {[0] = "a1", [1] = "a2", [2] = "a3", [4] = "was_a1", [5] = "was_a2", [6] = "was_a3", [7] = "was_fault"},
          alerts = {a1 = "alarm", a2 = "alarm", a3 = "alarm"},
        },
      },
      families = {
        ["command.new_address"] = {number = "detnet.command.new_address"},
        ["command.power"] = {text = "detnet.command.power"}, ["command.reset"] = {text = "detnet.command.reset"},
        ["command.test_outputs"] = {text = "detnet.command.test_outputs"},
        ["command.outputs"] = {
          text = "detnet.command.outputs",
          flags = {
            {"a1", "detnet.command.outputs.a1"}, {"a2", "detnet.command.outputs.a2"},
            {"a3", "detnet.command.outputs.a3"}, {"valve_closing", "detnet.command.outputs.valve_closing"},
            {"fault", "detnet.command.outputs.fault"}, {"mdx", "detnet.command.outputs.mdx"},
          },
        },
        concentration = {number = "detnet.concentration"}, ["threshold.a1"] = {number = "detnet.threshold.a1"},
        ["threshold.a2"] = {number = "detnet.threshold.a2"}, ["threshold.a3"] = {number = "detnet.threshold.a3"},
        ["measurement.resolution"] = {number = "detnet.measurement.resolution"},
        ["measurement.unit"] = {text = "detnet.measurement.unit"},
        ["module.status"] = {
          text = "detnet.module.status",
          flags = {
            {"valve_missing", "detnet.module.status.valve_missing"},
            {"supply_fault", "detnet.module.status.supply_fault"},
            {"internal_fault", "detnet.module.status.internal_fault"},
            {"battery_fault", "detnet.module.status.battery_fault"},
            {"output_overload", "detnet.module.status.output_overload"},
            {"external_test", "detnet.module.status.external_test"}, {"menu", "detnet.module.status.menu"},
            {"warming_up", "detnet.module.status.warming_up"},
          },
        },
        ["module.modes"] = {
          text = "detnet.module.modes",
          flags = {
            {"service", "detnet.module.modes.service"}, {"silent", "detnet.module.modes.silent"},
            {"auto_reset", "detnet.module.modes.auto_reset"}, {"latch_outputs", "detnet.module.modes.latch_outputs"},
            {"falling_alarms", "detnet.module.modes.falling_alarms"}, {"latch_a3", "detnet.module.modes.latch_a3"},
            {"parameters_changed", "detnet.module.modes.parameters_changed"},
            {"remote_reset", "detnet.module.modes.remote_reset"},
          },
        },
        ["module.outputs"] = {
          text = "detnet.module.outputs",
          flags = {
            {"a1", "detnet.module.outputs.a1"}, {"a2", "detnet.module.outputs.a2"}, {"a3", "detnet.module.outputs.a3"},
            {"valve_closing", "detnet.module.outputs.valve_closing"}, {"fault", "detnet.module.outputs.fault"},
            {"mdx", "detnet.module.outputs.mdx"},
          },
        },
        ["module.inputs"] = {
          text = "detnet.module.inputs",
          flags = {
            {"a1", "detnet.module.inputs.a1"}, {"a2", "detnet.module.inputs.a2"}, {"a3", "detnet.module.inputs.a3"},
            {"fault", "detnet.module.inputs.fault"},
          },
        },
        ["detector.status"] = {
          text = "detnet.detector.status",
          flags = {
            {"detector_fault", "detnet.detector.status.detector_fault"},
            {"line_fault", "detnet.detector.status.line_fault"},
            {"time_weighted", "detnet.detector.status.time_weighted"},
            {"measuring", "detnet.detector.status.measuring"}, {"calibrating", "detnet.detector.status.calibrating"},
            {"calibration_due", "detnet.detector.status.calibration_due"}, {"on", "detnet.detector.status.on"},
          },
        },
        ["detector.alarms"] = {
          text = "detnet.detector.alarms",
          flags = {
            {"a1", "detnet.detector.alarms.a1"}, {"a2", "detnet.detector.alarms.a2"},
            {"a3", "detnet.detector.alarms.a3"}, {"was_a1", "detnet.detector.alarms.was_a1"},
            {"was_a2", "detnet.detector.alarms.was_a2"}, {"was_a3", "detnet.detector.alarms.was_a3"},
            {"was_fault", "detnet.detector.alarms.was_fault"},
          },
        },
      },
    },
    {
      source = "gasmaster", read_with = {}, name = "gasmaster", addressing = "objects",
      exceptions = {
        [1] = "the panel has only functions 3 and 16",
        [2] = "a register is unknown or read-only, or the count of words does not fit the registers",
        [3] = "a number, an enumeration code or a data type is not valid",
        [6] = "someone is using the front panel's menus, so the configuration cannot be written now",
      },
      options = {
        words = {"normal", "swapped"}, event_byte = {"high", "low"}, event_ids = {"tables", "raw"},
        gaps = {"word", "skip"},
      },
      volatile = {
        ["event.1.type"] = true, ["event.10.type"] = true, ["event.2.type"] = true, ["event.3.type"] = true,
        ["event.4.type"] = true, ["event.5.type"] = true, ["event.6.type"] = true, ["event.7.type"] = true,
        ["event.8.type"] = true, ["event.9.type"] = true,
      },
      unused = {},
      points = {
        {
          pattern = "system.identification", table = "holding", type = {kind = "text", length = 8}, meaning = 1,
          access = "r", runs = {{{0, 1}, 1}},
        },
        {
          pattern = "system.manufacturer", table = "holding", type = {kind = "text", length = 8}, meaning = 2,
          access = "r", runs = {{{1, 2}, 1}},
        },
        {
          pattern = "system.software_version", table = "holding", type = {kind = "text", length = 8}, meaning = 3,
          access = "r", runs = {{{2, 3}, 1}},
        },
        {
          pattern = "system.serial_number", table = "holding", type = {kind = "text", length = 8}, meaning = 4,
          access = "rw", runs = {{{3, 4}, 1}},
        },
        {
          pattern = "system.name", table = "holding", type = {kind = "text", length = 8}, meaning = 5, access = "rw",
          runs = {{{4, 5}, 1}},
        },
        {
          pattern = "system.uptime", table = "holding", type = {kind = "uint", length = 2}, meaning = 6, access = "r",
          is_uptime = true, learnt_in_turn = 1, runs = {{{5, 500}, 1}},
        },
        {
          pattern = "system.status", table = "holding", type = {kind = "uint", length = 1}, meaning = 7, access = "r",
          runs = {{{6, 501}, 1}},
        },
        {
          pattern = "system.fault1", table = "holding", type = {kind = "uint", length = 2}, meaning = 8, access = "r",
          runs = {{{7, 502}, 1}},
        },
        {
          pattern = "system.fault2", table = "holding", type = {kind = "uint", length = 2}, meaning = 9, access = "r",
          runs = {{{8, 503}, 1}},
        },
        {
          pattern = "system.warning1", table = "holding", type = {kind = "uint", length = 2}, meaning = 10,
          access = "r", runs = {{{9, 504}, 1}},
        },
        {
          pattern = "system.warning2", table = "holding", type = {kind = "uint", length = 2}, meaning = 11,
          access = "r", runs = {{{10, 505}, 1}},
        },
        {
          pattern = "channel.N.level", table = "holding", type = {kind = "float", length = 2}, meaning = 12,
          access = "r", runs = {{{11, 506, 1}, 4, {2, 2, 1}}},
        },
        {
          pattern = "channel.N.status", table = "holding", type = {kind = "uint", length = 1}, meaning = 13,
          access = "r", runs = {{{12, 507, 1}, 4, {2, 2, 1}}},
        },
        {
          pattern = "channel.N.inhibit", table = "holding", type = {kind = "uint", length = 1}, meaning = 14,
          access = "rw", runs = {{{19, 540, 1}, 4, {6, 10, 1}}},
        },
        {
          pattern = "channel.N.zero_action", table = "holding", type = {kind = "uint", length = 1}, meaning = 15,
          access = "rw", runs = {{{20, 541, 1}, 4, {6, 10, 1}}},
        },
        {
          pattern = "channel.N.cal_level", table = "holding", type = {kind = "float", length = 2}, meaning = 16,
          access = "rw", runs = {{{21, 542, 1}, 4, {6, 10, 1}}},
        },
        {
          pattern = "channel.N.cal_action", table = "holding", type = {kind = "uint", length = 1}, meaning = 17,
          access = "rw", runs = {{{22, 543, 1}, 4, {6, 10, 1}}},
        },
        {
          pattern = "channel.N.output_cal_control", table = "holding", type = {kind = "uint", length = 1}, meaning = 18,
          access = "rw", runs = {{{23, 544, 1}, 4, {6, 10, 1}}},
        },
        {
          pattern = "channel.N.output_cal_level", table = "holding", type = {kind = "float", length = 2}, meaning = 19,
          access = "rw", runs = {{{24, 545, 1}, 4, {6, 10, 1}}},
        },
        {
          pattern = "system.accept_reset", table = "holding", type = {kind = "uint", length = 1}, meaning = 20,
          access = "rw", runs = {{{43, 600}, 1}},
        },
        {
          pattern = "system.nvm_control", table = "holding", type = {kind = "uint", length = 1}, meaning = 21,
          access = "rw", runs = {{{44, 601}, 1}},
        },
        {
          pattern = "log.control", table = "holding", type = {kind = "uint", length = 1}, meaning = 22, access = "rw",
          forgets = {
            "event.1.type", "event.2.type", "event.3.type", "event.4.type", "event.5.type", "event.6.type",
            "event.7.type", "event.8.type", "event.9.type", "event.10.type",
          },
          runs = {{{45, 700}, 1}},
        },
        {
          pattern = "system.service_time", table = "holding", type = {kind = "uint", length = 2}, meaning = 23,
          access = "rw", runs = {{{46, 701}, 1}},
        },
        {
          pattern = "event.N.time", table = "holding", type = {kind = "uint", length = 2}, meaning = 24, access = "r",
          runs = {{{47, 702, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.wall_time", table = "holding", type = {kind = "uint", length = 2}, meaning = 25,
          access = "r", when = {{on = "event.N.type", values = {[255] = true}, negate = true, assume = true}},
          runs = {{{48, 702, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.type", table = "holding", type = {kind = "uint", length = 1}, meaning = 26, access = "r",
          shift = 8, width = 8, when = {{on = "option.event_byte", values = {high = true}}}, learnt_in_turn = 1,
          runs = {{{49, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.channel", table = "holding", type = {kind = "uint", length = 1}, meaning = 27,
          access = "r", width = 8,
          when = {
            {on = "option.event_byte", values = {high = true}},
            {
              on = "event.N.type",
              values = {
                [1] = true, [2] = true, [3] = true, [4] = true, [5] = true, [7] = true, [8] = true, [11] = true,
                [12] = true,
              },
            },
          },
          runs = {{{50, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.power_status", table = "holding", type = {kind = "uint", length = 1}, meaning = 28,
          access = "r", width = 8,
          when = {{on = "option.event_byte", values = {high = true}}, {on = "event.N.type", values = {[9] = true}}},
          runs = {{{51, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.config_block", table = "holding", type = {kind = "uint", length = 1}, meaning = 29,
          access = "r", width = 8,
          when = {
            {on = "option.event_byte", values = {high = true}},
            {on = "event.N.type", values = {[13] = true, [14] = true}},
          },
          runs = {{{52, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.detail", table = "holding", type = {kind = "uint", length = 1}, meaning = 30, access = "r",
          width = 8,
          when = {
            {on = "option.event_byte", values = {high = true}},
            {
              on = "event.N.type",
              values = {
                [1] = true, [2] = true, [3] = true, [4] = true, [5] = true, [6] = true, [7] = true, [8] = true,
                [9] = true, [10] = true, [11] = true, [12] = true, [13] = true, [14] = true, [254] = true, [255] = true,
              },
              negate = true,
            },
          },
          runs = {{{53, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.type", table = "holding", type = {kind = "uint", length = 1}, meaning = 31, access = "r",
          width = 8, when = {{on = "option.event_byte", values = {low = true}}}, learnt_in_turn = 1,
          runs = {{{54, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.channel", table = "holding", type = {kind = "uint", length = 1}, meaning = 27,
          access = "r", shift = 8, width = 8,
          when = {
            {on = "option.event_byte", values = {low = true}},
            {
              on = "event.N.type",
              values = {
                [1] = true, [2] = true, [3] = true, [4] = true, [5] = true, [7] = true, [8] = true, [11] = true,
                [12] = true,
              },
            },
          },
          runs = {{{55, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.power_status", table = "holding", type = {kind = "uint", length = 1}, meaning = 28,
          access = "r", shift = 8, width = 8,
          when = {{on = "option.event_byte", values = {low = true}}, {on = "event.N.type", values = {[9] = true}}},
          runs = {{{56, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.config_block", table = "holding", type = {kind = "uint", length = 1}, meaning = 29,
          access = "r", shift = 8, width = 8,
          when = {
            {on = "option.event_byte", values = {low = true}},
            {on = "event.N.type", values = {[13] = true, [14] = true}},
          },
          runs = {{{57, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.detail", table = "holding", type = {kind = "uint", length = 1}, meaning = 32, access = "r",
          shift = 8, width = 8,
          when = {
            {on = "option.event_byte", values = {low = true}},
            {
              on = "event.N.type",
              values = {
                [1] = true, [2] = true, [3] = true, [4] = true, [5] = true, [6] = true, [7] = true, [8] = true,
                [9] = true, [10] = true, [11] = true, [12] = true, [13] = true, [14] = true, [254] = true, [255] = true,
              },
              negate = true,
            },
          },
          runs = {{{58, 703, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.peak", table = "holding", type = {kind = "float", length = 2}, meaning = 33, access = "r",
          when = {{on = "event.N.type", values = {[2] = true, [4] = true}}}, runs = {{{59, 704, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.warning", table = "holding", type = {kind = "uint", length = 2}, meaning = 36,
          access = "r", when = {{on = "event.N.type", values = {[7] = true, [8] = true}}},
          runs = {{{60, 704, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.supply", table = "holding", type = {kind = "float", length = 2}, meaning = 37,
          access = "r", when = {{on = "event.N.type", values = {[10] = true}}}, runs = {{{61, 704, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.fault", table = "holding", type = {kind = "uint", length = 2}, meaning = 40, access = "r",
          when = {{on = "event.N.type", values = {[11] = true, [12] = true}}}, runs = {{{62, 704, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.crc", table = "holding", type = {kind = "uint", length = 2}, meaning = 41, access = "r",
          when = {{on = "event.N.type", values = {[13] = true}}}, runs = {{{63, 704, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.service_time", table = "holding", type = {kind = "uint", length = 2}, meaning = 42,
          access = "r", when = {{on = "event.N.type", values = {[254] = true}}},
          runs = {{{64, 704, 1}, 10, {19, 3, 1}}},
        },
        {
          pattern = "event.N.data", table = "holding", type = {kind = "uint", length = 2}, meaning = 45, access = "r",
          when = {
            {
              on = "event.N.type",
              values = {
                [2] = true, [4] = true, [7] = true, [8] = true, [10] = true, [11] = true, [12] = true, [13] = true,
                [254] = true,
              },
              negate = true, assume = true,
            },
          },
          runs = {{{65, 704, 1}, 10, {19, 3, 1}}},
        },
      },
      polls = {}, queries = {},
      meanings = {
        {is = "Text"}, {is = "Text"}, {is = "Text"}, {is = "Text"}, {is = "Text"},
        {is = "Number", scale = 1, unit = "s", offset = 0, limits_bind_reads = true},
        {
          is = "Flags", labels = {[0] = "system_fault", [1] = "global_inhibit", [2] = "warning"},
          alerts = {system_fault = "fault", global_inhibit = "inhibit"},
        },
        {
          is = "Flags",
          labels = {
            [0] = "adc_zero_fail", [1] = "adc_span_fail", [2] = "battery_flat", [3] = "battery_low",
            [4] = "relay_supply_fail", [5] = "main_supply_fail", [6] = "nvm_hardware_fail", [7] = "nvm_defaults_loaded",
            [8] = "common_alarm_low_relay_open", [9] = "common_alarm_high_relay_open", [10] = "common_fault_relay_open",
            [11] = "channel1_alarm_low_relay_open", [12] = "channel1_alarm_high_relay_open",
            [13] = "channel2_alarm_low_relay_open", [14] = "channel2_alarm_high_relay_open",
            [15] = "channel3_alarm_low_relay_open", [16] = "channel3_alarm_high_relay_open",
            [17] = "channel4_alarm_low_relay_open", [18] = "channel4_alarm_high_relay_open",
            [19] = "channel1_fan_stalled", [20] = "channel2_fan_stalled", [21] = "channel3_fan_stalled",
            [22] = "channel4_fan_stalled", [23] = "channel1_fan_slow", [24] = "channel2_fan_slow",
            [25] = "channel3_fan_slow", [26] = "channel4_fan_slow", [27] = "channel1_over_range",
            [28] = "channel2_over_range", [29] = "channel3_over_range", [30] = "channel4_over_range",
            [31] = "channel1_under_range",
          },
          alerts = {
            adc_zero_fail = "fault", adc_span_fail = "fault", battery_flat = "fault", battery_low = "fault",
            relay_supply_fail = "fault", main_supply_fail = "fault", nvm_hardware_fail = "fault",
            nvm_defaults_loaded = "fault", common_alarm_low_relay_open = "fault",
            common_alarm_high_relay_open = "fault", common_fault_relay_open = "fault",
            channel1_alarm_low_relay_open = "fault", channel1_alarm_high_relay_open = "fault",
            channel2_alarm_low_relay_open = "fault", channel2_alarm_high_relay_open = "fault",
            channel3_alarm_low_relay_open = "fault", channel3_alarm_high_relay_open = "fault",
            channel4_alarm_low_relay_open = "fault", channel4_alarm_high_relay_open = "fault",
            channel1_fan_stalled = "fault", channel2_fan_stalled = "fault", channel3_fan_stalled = "fault",
            channel4_fan_stalled = "fault", channel1_fan_slow = "fault", channel2_fan_slow = "fault",
            channel3_fan_slow = "fault", channel4_fan_slow = "fault", channel1_over_range = "fault",
            channel2_over_range = "fault", channel3_over_range = "fault", channel4_over_range = "fault",
            channel1_under_range = "fault",
          },
        },
        {
          is = "Flags",
          labels = {[0] = "channel2_under_range", [1] = "channel3_under_range", [2] = "channel4_under_range"},
          alerts = {channel2_under_range = "fault", channel3_under_range = "fault", channel4_under_range = "fault"},
        },
        {
          is = "Flags",
          labels = {
            [0] = "supervisor_mode", [1] = "global_inhibit", [2] = "testing_audio_visual_alarm", [3] = "service_due",
            [4] = "common_alarm_low_relay_forced", [5] = "common_alarm_high_relay_forced",
            [6] = "common_fault_relay_forced", [7] = "detector1_stabilising", [8] = "detector1_input_low",
            [9] = "detector1_initiated_inhibit", [10] = "channel1_inhibited", [11] = "channel1_input_simulated",
            [12] = "channel1_output_forced", [13] = "channel1_alarm_low_relay_forced",
            [14] = "channel1_alarm_high_relay_forced", [15] = "detector2_stabilising", [16] = "detector2_input_low",
            [17] = "detector2_initiated_inhibit", [18] = "channel2_inhibited", [19] = "channel2_input_simulated",
            [20] = "channel2_output_forced", [21] = "channel2_alarm_low_relay_forced",
            [22] = "channel2_alarm_high_relay_forced", [23] = "detector3_stabilising", [24] = "detector3_input_low",
            [25] = "detector3_initiated_inhibit", [26] = "channel3_inhibited", [27] = "channel3_input_simulated",
            [28] = "channel3_output_forced", [29] = "channel3_alarm_low_relay_forced",
            [30] = "channel3_alarm_high_relay_forced", [31] = "detector4_stabilising",
          },
          alerts = {
            global_inhibit = "inhibit", detector1_initiated_inhibit = "inhibit", channel1_inhibited = "inhibit",
            detector2_initiated_inhibit = "inhibit", channel2_inhibited = "inhibit",
            detector3_initiated_inhibit = "inhibit", channel3_inhibited = "inhibit",
          },
        },
        {
          is = "Flags",
          labels = {
            [0] = "detector4_input_low", [1] = "detector4_initiated_inhibit", [2] = "channel4_inhibited",
            [3] = "channel4_input_simulated", [4] = "channel4_output_forced", [5] = "channel4_alarm_low_relay_forced",
            [6] = "channel4_alarm_high_relay_forced",
          },
          alerts = {detector4_initiated_inhibit = "inhibit", channel4_inhibited = "inhibit"},
        },
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {
          is = "Flags", labels = {[0] = "alarm1", [1] = "alarm2", [3] = "inhibit", [4] = "low_warning", [5] = "fault"},
          alerts = {alarm1 = "alarm", alarm2 = "alarm", inhibit = "inhibit", fault = "fault"},
        },
        {is = "Labels", labels = {[0] = "no_inhibit", [1] = "inhibit"}, alerts = {inhibit = "inhibit"}},
        {is = "Labels", labels = {[0] = "idle", [1] = "perform_zero", [2] = "zero_fail"}},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Labels", labels = {[0] = "idle", [1] = "perform_cal", [2] = "cal_fail_input", [3] = "cal_fail_gain"}},
        {is = "Labels", labels = {[0] = "idle", [1] = "measure_low", [2] = "measure_high", [3] = "cal_fail"}},
        {is = "Number", scale = 1, unit = "mA", offset = 0, limits = {{3, 5}, {19, 21}}},
        {is = "Labels", labels = {[0] = "idle", [1] = "accept_reset"}},
        {
          is = "Labels",
          labels = {
            [0] = "idle", [1] = "save_parameter_config", [2] = "restore_parameter_config",
            [3] = "clear_parameter_config", [4] = "save_text_config", [5] = "restore_text_config",
            [6] = "clear_text_config",
          },
        },
        {is = "Labels", labels = {[0] = "abort", [1] = "reset", [2] = "next_block", [3] = "clear_log"}},
        {is = "Timestamp"}, {is = "Number", scale = 1, unit = "s", offset = 0, limits_bind_reads = true},
        {is = "WallClock", uptime = "system.uptime"},
        {
          is = "Labels",
          labels = {
            [1] = "alarm_low_entered", [2] = "alarm_low_exited", [3] = "alarm_high_entered", [4] = "alarm_high_exited",
            [5] = "detector_online", [6] = "accept_reset", [7] = "warning_set", [8] = "warning_cleared",
            [9] = "power_status_change", [10] = "power_level", [11] = "fault_entered", [12] = "fault_exited",
            [13] = "config_change", [14] = "nvm_repaired", [254] = "service", [255] = "end_of_list",
          },
        },
        {
          is = "Number", scale = 1, offset = 0,
          specials = {{first = 255, last = 255, label = "system", documented = true}}, limits = {{1, 4}},
          limits_bind_reads = true,
        },
        {
          is = "Labels",
          labels = {
            [0] = "mains_ok", [1] = "mains_fail", [2] = "mains_fail_accepted", [3] = "battery_low",
            [4] = "battery_cut_off",
          },
        },
        {is = "Labels", labels = {[2] = "block_b", [3] = "block_a", [4] = "text"}},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {
          is = "Labels",
          labels = {
            [1] = "alarm_low_entered", [2] = "alarm_low_exited", [3] = "alarm_high_entered", [4] = "alarm_high_exited",
            [5] = "detector_online", [6] = "accept_reset", [7] = "warning_set", [8] = "warning_cleared",
            [9] = "power_status_change", [10] = "power_level", [11] = "fault_entered", [12] = "fault_exited",
            [13] = "config_change", [14] = "nvm_repaired", [254] = "service", [255] = "end_of_list",
          },
        },
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {
          is = "Labels",
          labels = {
            [1] = "supervisor_mode", [2] = "global_inhibit", [3] = "testing_audio_visual_alarm", [4] = "service_due",
            [5] = "common_alarm_low_relay_forced", [6] = "common_alarm_high_relay_forced",
            [7] = "common_fault_relay_forced", [8] = "detector1_stabilising", [9] = "detector1_input_low",
            [10] = "detector1_initiated_inhibit", [11] = "channel1_inhibited", [12] = "channel1_input_simulated",
            [13] = "channel1_output_forced", [14] = "channel1_alarm_low_relay_forced",
            [15] = "channel1_alarm_high_relay_forced", [16] = "detector2_stabilising", [17] = "detector2_input_low",
            [18] = "detector2_initiated_inhibit", [19] = "channel2_inhibited", [20] = "channel2_input_simulated",
            [21] = "channel2_output_forced", [22] = "channel2_alarm_low_relay_forced",
            [23] = "channel2_alarm_high_relay_forced", [24] = "detector3_stabilising", [25] = "detector3_input_low",
            [26] = "detector3_initiated_inhibit", [27] = "channel3_inhibited", [28] = "channel3_input_simulated",
            [29] = "channel3_output_forced", [30] = "channel3_alarm_low_relay_forced",
            [31] = "channel3_alarm_high_relay_forced", [32] = "detector4_stabilising", [33] = "detector4_input_low",
            [34] = "detector4_initiated_inhibit", [35] = "channel4_inhibited", [36] = "channel4_input_simulated",
            [37] = "channel4_output_forced", [38] = "channel4_alarm_low_relay_forced",
            [39] = "channel4_alarm_high_relay_forced",
          },
        },
        {is = "Choice", on = "option.event_ids", cases = {raw = 34}, otherwise = 35},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {
          is = "Labels",
          labels = {
            [1] = "adc_zero_fail", [2] = "adc_span_fail", [3] = "battery_flat", [4] = "battery_low",
            [5] = "relay_supply_fail", [6] = "main_supply_fail", [7] = "nvm_hardware_fail", [8] = "nvm_defaults_loaded",
            [9] = "common_alarm_low_relay_open", [10] = "common_alarm_high_relay_open",
            [11] = "common_fault_relay_open", [12] = "channel1_alarm_low_relay_open",
            [13] = "channel1_alarm_high_relay_open", [14] = "channel2_alarm_low_relay_open",
            [15] = "channel2_alarm_high_relay_open", [16] = "channel3_alarm_low_relay_open",
            [17] = "channel3_alarm_high_relay_open", [18] = "channel4_alarm_low_relay_open",
            [19] = "channel4_alarm_high_relay_open", [20] = "channel1_fan_stalled", [21] = "channel2_fan_stalled",
            [22] = "channel3_fan_stalled", [23] = "channel4_fan_stalled", [24] = "channel1_fan_slow",
            [25] = "channel2_fan_slow", [26] = "channel3_fan_slow", [27] = "channel4_fan_slow",
            [28] = "channel1_over_range", [29] = "channel2_over_range", [30] = "channel3_over_range",
            [31] = "channel4_over_range", [32] = "channel1_under_range", [33] = "channel2_under_range",
            [34] = "channel3_under_range", [35] = "channel4_under_range",
          },
        },
        {is = "Choice", on = "option.event_ids", cases = {raw = 38}, otherwise = 39},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true}, {is = "Timestamp"},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true, note = "raw: the event's type is not known"},
        {
          is = "Choice", on = "event.N.type",
          cases = {
            [1] = 43, [2] = 43, [3] = 43, [4] = 43, [5] = 43, [6] = 43, [7] = 43, [8] = 43, [9] = 43, [10] = 43,
            [11] = 43, [12] = 43, [13] = 43, [14] = 43, [254] = 43, [255] = 43,
          },
          otherwise = 44,
        },
      },
      families = {
        ["system.identification"] = {text = "gasmaster.system.identification"},
        ["system.manufacturer"] = {text = "gasmaster.system.manufacturer"},
        ["system.software_version"] = {text = "gasmaster.system.software_version"},
        ["system.serial_number"] = {text = "gasmaster.system.serial_number"},
        ["system.name"] = {text = "gasmaster.system.name"}, ["system.uptime"] = {number = "gasmaster.system.uptime"},
        ["system.status"] = {
          text = "gasmaster.system.status",
          flags = {
            {"system_fault", "gasmaster.system.status.system_fault"},
            {"global_inhibit", "gasmaster.system.status.global_inhibit"},
            {"warning", "gasmaster.system.status.warning"},
          },
        },
        ["system.fault1"] = {
          text = "gasmaster.system.fault1",
          flags = {
            {"adc_zero_fail", "gasmaster.system.fault1.adc_zero_fail"},
            {"adc_span_fail", "gasmaster.system.fault1.adc_span_fail"},
            {"battery_flat", "gasmaster.system.fault1.battery_flat"},
            {"battery_low", "gasmaster.system.fault1.battery_low"},
            {"relay_supply_fail", "gasmaster.system.fault1.relay_supply_fail"},
            {"main_supply_fail", "gasmaster.system.fault1.main_supply_fail"},
            {"nvm_hardware_fail", "gasmaster.system.fault1.nvm_hardware_fail"},
            {"nvm_defaults_loaded", "gasmaster.system.fault1.nvm_defaults_loaded"},
            {"common_alarm_low_relay_open", "gasmaster.system.fault1.common_alarm_low_relay_open"},
            {"common_alarm_high_relay_open", "gasmaster.system.fault1.common_alarm_high_relay_open"},
            {"common_fault_relay_open", "gasmaster.system.fault1.common_fault_relay_open"},
            {"channel1_alarm_low_relay_open", "gasmaster.system.fault1.channel1_alarm_low_relay_open"},
            {"channel1_alarm_high_relay_open", "gasmaster.system.fault1.channel1_alarm_high_relay_open"},
            {"channel2_alarm_low_relay_open", "gasmaster.system.fault1.channel2_alarm_low_relay_open"},
            {"channel2_alarm_high_relay_open", "gasmaster.system.fault1.channel2_alarm_high_relay_open"},
            {"channel3_alarm_low_relay_open", "gasmaster.system.fault1.channel3_alarm_low_relay_open"},
            {"channel3_alarm_high_relay_open", "gasmaster.system.fault1.channel3_alarm_high_relay_open"},
            {"channel4_alarm_low_relay_open", "gasmaster.system.fault1.channel4_alarm_low_relay_open"},
            {"channel4_alarm_high_relay_open", "gasmaster.system.fault1.channel4_alarm_high_relay_open"},
            {"channel1_fan_stalled", "gasmaster.system.fault1.channel1_fan_stalled"},
            {"channel2_fan_stalled", "gasmaster.system.fault1.channel2_fan_stalled"},
            {"channel3_fan_stalled", "gasmaster.system.fault1.channel3_fan_stalled"},
            {"channel4_fan_stalled", "gasmaster.system.fault1.channel4_fan_stalled"},
            {"channel1_fan_slow", "gasmaster.system.fault1.channel1_fan_slow"},
            {"channel2_fan_slow", "gasmaster.system.fault1.channel2_fan_slow"},
            {"channel3_fan_slow", "gasmaster.system.fault1.channel3_fan_slow"},
            {"channel4_fan_slow", "gasmaster.system.fault1.channel4_fan_slow"},
            {"channel1_over_range", "gasmaster.system.fault1.channel1_over_range"},
            {"channel2_over_range", "gasmaster.system.fault1.channel2_over_range"},
            {"channel3_over_range", "gasmaster.system.fault1.channel3_over_range"},
            {"channel4_over_range", "gasmaster.system.fault1.channel4_over_range"},
            {"channel1_under_range", "gasmaster.system.fault1.channel1_under_range"},
          },
        },
        ["system.fault2"] = {
          text = "gasmaster.system.fault2",
          flags = {
            {"channel2_under_range", "gasmaster.system.fault2.channel2_under_range"},
            {"channel3_under_range", "gasmaster.system.fault2.channel3_under_range"},
            {"channel4_under_range", "gasmaster.system.fault2.channel4_under_range"},
          },
        },
        ["system.warning1"] = {
          text = "gasmaster.system.warning1",
          flags = {
            {"supervisor_mode", "gasmaster.system.warning1.supervisor_mode"},
            {"global_inhibit", "gasmaster.system.warning1.global_inhibit"},
            {"testing_audio_visual_alarm", "gasmaster.system.warning1.testing_audio_visual_alarm"},
            {"service_due", "gasmaster.system.warning1.service_due"},
            {"common_alarm_low_relay_forced", "gasmaster.system.warning1.common_alarm_low_relay_forced"},
            {"common_alarm_high_relay_forced", "gasmaster.system.warning1.common_alarm_high_relay_forced"},
            {"common_fault_relay_forced", "gasmaster.system.warning1.common_fault_relay_forced"},
            {"detector1_stabilising", "gasmaster.system.warning1.detector1_stabilising"},
            {"detector1_input_low", "gasmaster.system.warning1.detector1_input_low"},
            {"detector1_initiated_inhibit", "gasmaster.system.warning1.detector1_initiated_inhibit"},
            {"channel1_inhibited", "gasmaster.system.warning1.channel1_inhibited"},
            {"channel1_input_simulated", "gasmaster.system.warning1.channel1_input_simulated"},
            {"channel1_output_forced", "gasmaster.system.warning1.channel1_output_forced"},
            {"channel1_alarm_low_relay_forced", "gasmaster.system.warning1.channel1_alarm_low_relay_forced"},
            {"channel1_alarm_high_relay_forced", "gasmaster.system.warning1.channel1_alarm_high_relay_forced"},
            {"detector2_stabilising", "gasmaster.system.warning1.detector2_stabilising"},
            {"detector2_input_low", "gasmaster.system.warning1.detector2_input_low"},
            {"detector2_initiated_inhibit", "gasmaster.system.warning1.detector2_initiated_inhibit"},
            {"channel2_inhibited", "gasmaster.system.warning1.channel2_inhibited"},
            {"channel2_input_simulated", "gasmaster.system.warning1.channel2_input_simulated"},
            {"channel2_output_forced", "gasmaster.system.warning1.channel2_output_forced"},
            {"channel2_alarm_low_relay_forced", "gasmaster.system.warning1.channel2_alarm_low_relay_forced"},
            {"channel2_alarm_high_relay_forced", "gasmaster.system.warning1.channel2_alarm_high_relay_forced"},
            {"detector3_stabilising", "gasmaster.system.warning1.detector3_stabilising"},
            {"detector3_input_low", "gasmaster.system.warning1.detector3_input_low"},
            {"detector3_initiated_inhibit", "gasmaster.system.warning1.detector3_initiated_inhibit"},
            {"channel3_inhibited", "gasmaster.system.warning1.channel3_inhibited"},
            {"channel3_input_simulated", "gasmaster.system.warning1.channel3_input_simulated"},
            {"channel3_output_forced", "gasmaster.system.warning1.channel3_output_forced"},
            {"channel3_alarm_low_relay_forced", "gasmaster.system.warning1.channel3_alarm_low_relay_forced"},
            {"channel3_alarm_high_relay_forced", "gasmaster.system.warning1.channel3_alarm_high_relay_forced"},
            {"detector4_stabilising", "gasmaster.system.warning1.detector4_stabilising"},
          },
        },
        ["system.warning2"] = {
          text = "gasmaster.system.warning2",
          flags = {
            {"detector4_input_low", "gasmaster.system.warning2.detector4_input_low"},
            {"detector4_initiated_inhibit", "gasmaster.system.warning2.detector4_initiated_inhibit"},
            {"channel4_inhibited", "gasmaster.system.warning2.channel4_inhibited"},
            {"channel4_input_simulated", "gasmaster.system.warning2.channel4_input_simulated"},
            {"channel4_output_forced", "gasmaster.system.warning2.channel4_output_forced"},
            {"channel4_alarm_low_relay_forced", "gasmaster.system.warning2.channel4_alarm_low_relay_forced"},
            {"channel4_alarm_high_relay_forced", "gasmaster.system.warning2.channel4_alarm_high_relay_forced"},
          },
        },
        ["channel.#.level"] = {number = "gasmaster.channel.level", indices = {"gasmaster.channel.index"}},
        ["channel.#.status"] = {
          text = "gasmaster.channel.status",
          flags = {
            {"alarm1", "gasmaster.channel.status.alarm1"}, {"alarm2", "gasmaster.channel.status.alarm2"},
            {"inhibit", "gasmaster.channel.status.inhibit"}, {"low_warning", "gasmaster.channel.status.low_warning"},
            {"fault", "gasmaster.channel.status.fault"},
          },
          indices = {"gasmaster.channel.index"},
        },
        ["channel.#.inhibit"] = {text = "gasmaster.channel.inhibit", indices = {"gasmaster.channel.index"}},
        ["channel.#.zero_action"] = {text = "gasmaster.channel.zero_action", indices = {"gasmaster.channel.index"}},
        ["channel.#.cal_level"] = {number = "gasmaster.channel.cal_level", indices = {"gasmaster.channel.index"}},
        ["channel.#.cal_action"] = {text = "gasmaster.channel.cal_action", indices = {"gasmaster.channel.index"}},
        ["channel.#.output_cal_control"] = {text = "gasmaster.channel.output_cal_control", indices = {"gasmaster.channel.index"}},
        ["channel.#.output_cal_level"] = {number = "gasmaster.channel.output_cal_level", indices = {"gasmaster.channel.index"}},
        ["system.accept_reset"] = {text = "gasmaster.system.accept_reset"},
        ["system.nvm_control"] = {text = "gasmaster.system.nvm_control"},
        ["log.control"] = {text = "gasmaster.log.control"},
        ["system.service_time"] = {text = "gasmaster.system.service_time"},
        ["event.#.time"] = {number = "gasmaster.event.time", indices = {"gasmaster.event.index"}},
        ["event.#.wall_time"] = {text = "gasmaster.event.wall_time", indices = {"gasmaster.event.index"}},
        ["event.#.type"] = {text = "gasmaster.event.type", indices = {"gasmaster.event.index"}},
        ["event.#.channel"] = {number = "gasmaster.event.channel", indices = {"gasmaster.event.index"}},
        ["event.#.power_status"] = {text = "gasmaster.event.power_status", indices = {"gasmaster.event.index"}},
        ["event.#.config_block"] = {text = "gasmaster.event.config_block", indices = {"gasmaster.event.index"}},
        ["event.#.detail"] = {number = "gasmaster.event.detail", indices = {"gasmaster.event.index"}},
        ["event.#.peak"] = {number = "gasmaster.event.peak", indices = {"gasmaster.event.index"}},
        ["event.#.warning"] = {
          text = "gasmaster.event.warning", number = "gasmaster.event.warning.number",
          indices = {"gasmaster.event.index"},
        },
        ["event.#.supply"] = {number = "gasmaster.event.supply", indices = {"gasmaster.event.index"}},
        ["event.#.fault"] = {text = "gasmaster.event.fault", number = "gasmaster.event.fault.number", indices = {"gasmaster.event.index"}},
        ["event.#.crc"] = {number = "gasmaster.event.crc", indices = {"gasmaster.event.index"}},
        ["event.#.service_time"] = {text = "gasmaster.event.service_time", indices = {"gasmaster.event.index"}},
        ["event.#.data"] = {number = "gasmaster.event.data", indices = {"gasmaster.event.index"}},
      },
    },
    {
      source = "ksua", read_with = {}, name = "ksua", addressing = "words",
      exceptions = {
        [1] = "the controller has only functions 1, 4, 5, 8 and 16",
        [2] = "the address is not in the map, or the count runs past its block",
        [3] = "a count or a value is not allowed",
      },
      options = {century = {"2000", "1900"}}, volatile = {}, unused = {},
      points = {
        {
          pattern = "detector.N.status", table = "input", type = {kind = "uint", length = 1}, meaning = 1, access = "r",
          width = 4, runs = {{{0, 0, 1}, 16, {4, 1, 4}}},
        },
        {
          pattern = "detector.N.status", table = "input", type = {kind = "uint", length = 1}, meaning = 1, access = "r",
          shift = 4, width = 4, runs = {{{1, 0, 2}, 16, {4, 1, 4}}},
        },
        {
          pattern = "detector.N.status", table = "input", type = {kind = "uint", length = 1}, meaning = 1, access = "r",
          shift = 8, width = 4, runs = {{{2, 0, 3}, 16, {4, 1, 4}}},
        },
        {
          pattern = "detector.N.status", table = "input", type = {kind = "uint", length = 1}, meaning = 1, access = "r",
          shift = 12, width = 4, runs = {{{3, 0, 4}, 16, {4, 1, 4}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          width = 2, runs = {{{64, 256, 1}, 8, {8, 1, 8}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          shift = 2, width = 2, runs = {{{65, 256, 2}, 8, {8, 1, 8}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          shift = 4, width = 2, runs = {{{66, 256, 3}, 8, {8, 1, 8}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          shift = 6, width = 2, runs = {{{67, 256, 4}, 8, {8, 1, 8}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          shift = 8, width = 2, runs = {{{68, 256, 5}, 8, {8, 1, 8}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          shift = 10, width = 2, runs = {{{69, 256, 6}, 8, {8, 1, 8}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          shift = 12, width = 2, runs = {{{70, 256, 7}, 8, {8, 1, 8}}},
        },
        {
          pattern = "damper.N.position", table = "input", type = {kind = "uint", length = 1}, meaning = 2, access = "r",
          shift = 14, width = 2, runs = {{{71, 256, 8}, 8, {8, 1, 8}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          width = 1, runs = {{{128, 512, 1}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 1, width = 1, runs = {{{129, 512, 2}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 2, width = 1, runs = {{{130, 512, 3}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 3, width = 1, runs = {{{131, 512, 4}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 4, width = 1, runs = {{{132, 512, 5}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 5, width = 1, runs = {{{133, 512, 6}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 6, width = 1, runs = {{{134, 512, 7}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 7, width = 1, runs = {{{135, 512, 8}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 8, width = 1, runs = {{{136, 512, 9}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 9, width = 1, runs = {{{137, 512, 10}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 10, width = 1, runs = {{{138, 512, 11}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 11, width = 1, runs = {{{139, 512, 12}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 12, width = 1, runs = {{{140, 512, 13}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 13, width = 1, runs = {{{141, 512, 14}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 14, width = 1, runs = {{{142, 512, 15}, 5, {16, 1, 16}}},
        },
        {
          pattern = "group.N.fire", table = "input", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          shift = 15, width = 1, runs = {{{143, 512, 16}, 5, {16, 1, 16}}},
        },
        {
          pattern = "system.flags", table = "input", type = {kind = "uint", length = 1}, meaning = 4, access = "r",
          runs = {{{208, 768}, 1}},
        },
        {
          pattern = "system.clock", table = "input", type = {kind = "bytes", length = 4}, meaning = 7, access = "r",
          runs = {{{209, 1024}, 1}},
        },
        {
          pattern = "system.weekday", table = "input", type = {kind = "uint", length = 1}, meaning = 8, access = "r",
          shift = 8, width = 8, runs = {{{210, 1025}, 1}},
        },
        {
          pattern = "system.clock", table = "holding", type = {kind = "bytes", length = 4}, meaning = 7, access = "w",
          runs = {{{211, 1024}, 1}},
        },
        {
          pattern = "system.weekday", table = "holding", type = {kind = "uint", length = 1}, meaning = 8, access = "w",
          shift = 8, width = 8, runs = {{{212, 1025}, 1}},
        },
        {
          pattern = "system.night_mode", table = "coil", type = {kind = "bits", length = 1}, meaning = 9, access = "rw",
          runs = {{{213, 0}, 1}},
        },
        {
          pattern = "system.damper_test", table = "coil", type = {kind = "bits", length = 1}, meaning = 10,
          access = "w", runs = {{{214, 1}, 1}},
        },
        {
          pattern = "system.alarm_reset", table = "coil", type = {kind = "bits", length = 1}, meaning = 11,
          access = "w", runs = {{{215, 2}, 1}},
        },
      },
      polls = {}, queries = {},
      meanings = {
        {
          is = "Flags", labels = {[0] = "fire", [1] = "service", [2] = "fail"},
          alerts = {fire = "alarm", fail = "fault"},
        },
        {is = "Flags", labels = {[0] = "off", [1] = "on"}}, {is = "Boolean", alert = "alarm"},
        {
          is = "Flags",
          labels = {
            [0] = "fire_alarm", [1] = "sum_alarm", [2] = "vent_fan", [3] = "power_relay2", [4] = "external_alarm",
            [5] = "forced_open", [6] = "external_night", [7] = "slave_day", [8] = "night", [9] = "damper_test",
          },
          alerts = {fire_alarm = "alarm", sum_alarm = "alarm", external_alarm = "alarm"},
        },
        {is = "Clock", parts = {"minute", "second", false, "hour", "month", "day", false, "year"}, century = 1900},
        {is = "Clock", parts = {"minute", "second", false, "hour", "month", "day", false, "year"}, century = 2000},
        {is = "Choice", on = "option.century", cases = {["1900"] = 5}, otherwise = 6},
        {
          is = "Labels",
          labels = {
            [0] = "sunday", [1] = "monday", [2] = "tuesday", [3] = "wednesday", [4] = "thursday", [5] = "friday",
            [6] = "saturday",
          },
        },
        {is = "Boolean"}, {is = "Labels", labels = {[0] = "no_action", [1] = "start"}},
        {is = "Labels", labels = {[0] = "no_action", [1] = "reset"}},
      },
      families = {
        ["detector.#.status"] = {
          text = "ksua.detector.status",
          flags = {
            {"fire", "ksua.detector.status.fire"}, {"service", "ksua.detector.status.service"},
            {"fail", "ksua.detector.status.fail"},
          },
          indices = {"ksua.detector.index"},
        },
        ["damper.#.position"] = {
          text = "ksua.damper.position",
          flags = {{"off", "ksua.damper.position.off"}, {"on", "ksua.damper.position.on"}},
          indices = {"ksua.damper.index"},
        },
        ["group.#.fire"] = {boolean = "ksua.group.fire", indices = {"ksua.group.index"}},
        ["system.flags"] = {
          text = "ksua.system.flags",
          flags = {
            {"fire_alarm", "ksua.system.flags.fire_alarm"}, {"sum_alarm", "ksua.system.flags.sum_alarm"},
            {"vent_fan", "ksua.system.flags.vent_fan"}, {"power_relay2", "ksua.system.flags.power_relay2"},
            {"external_alarm", "ksua.system.flags.external_alarm"}, {"forced_open", "ksua.system.flags.forced_open"},
            {"external_night", "ksua.system.flags.external_night"}, {"slave_day", "ksua.system.flags.slave_day"},
            {"night", "ksua.system.flags.night"}, {"damper_test", "ksua.system.flags.damper_test"},
          },
        },
        ["system.clock"] = {text = "ksua.system.clock"}, ["system.weekday"] = {text = "ksua.system.weekday"},
        ["system.night_mode"] = {boolean = "ksua.system.night_mode"},
        ["system.damper_test"] = {text = "ksua.system.damper_test"},
        ["system.alarm_reset"] = {text = "ksua.system.alarm_reset"},
      },
    },
    {
      source = "touchpoint", read_with = {}, name = "touchpoint", addressing = "words",
      exceptions = {
        [1] = "the controller has only functions 2, 3, 4, 6 and 16",
        [2] = "an address is outside the ranges of this function",
        [3] = "the request has the wrong length, or asks for more than 608 bits, 64 inputs or one poll block",
        [6] = "the write would alter a poll block whose request is still being worked on",
      },
      options = {words = {"normal", "swapped"}, strings = {"auto", "utf16", "bytes"}},
      volatile = {
        ["command.1.code"] = true, ["command.10.code"] = true, ["command.2.code"] = true, ["command.3.code"] = true,
        ["command.4.code"] = true, ["command.5.code"] = true, ["command.6.code"] = true, ["command.7.code"] = true,
        ["command.8.code"] = true, ["command.9.code"] = true,
      },
      unused = {
        discrete = {{first = 1040, last = 1055}},
        input = {
          {first = 8118, last = 8119}, {first = 8138, last = 8139}, {first = 8158, last = 8159},
          {first = 8178, last = 8179}, {first = 8198, last = 8199}, {first = 8218, last = 8219},
          {first = 8238, last = 8239}, {first = 8258, last = 8259}, {first = 8278, last = 8279},
          {first = 8298, last = 8299}, {first = 8318, last = 8319}, {first = 8338, last = 8339},
          {first = 8358, last = 8359}, {first = 8378, last = 8379}, {first = 8398, last = 8399},
          {first = 8418, last = 8419}, {first = 8438, last = 8439}, {first = 8458, last = 8459},
          {first = 8478, last = 8479}, {first = 8498, last = 8499}, {first = 8518, last = 8519},
          {first = 8538, last = 8539}, {first = 8558, last = 8559}, {first = 8578, last = 8579},
          {first = 8598, last = 8599}, {first = 8618, last = 8619}, {first = 8638, last = 8639},
          {first = 8658, last = 8659}, {first = 8678, last = 8679}, {first = 8698, last = 8699},
          {first = 8718, last = 8719}, {first = 8738, last = 8739}, {first = 8758, last = 8759},
          {first = 8778, last = 8779}, {first = 8798, last = 8799}, {first = 8818, last = 8819},
          {first = 8838, last = 8839}, {first = 8858, last = 8859}, {first = 8878, last = 8879},
          {first = 8898, last = 8899}, {first = 8918, last = 8919}, {first = 8938, last = 8939},
          {first = 8958, last = 8959}, {first = 8978, last = 8979}, {first = 8998, last = 8999},
          {first = 9018, last = 9019}, {first = 9038, last = 9039}, {first = 9058, last = 9059},
          {first = 9078, last = 9079}, {first = 9098, last = 9099}, {first = 9118, last = 9119},
          {first = 9138, last = 9139}, {first = 9158, last = 9159}, {first = 9178, last = 9179},
          {first = 9198, last = 9199}, {first = 9218, last = 9219}, {first = 9238, last = 9239},
          {first = 9258, last = 9259}, {first = 9278, last = 9279}, {first = 9298, last = 9299},
          {first = 9318, last = 9319}, {first = 9338, last = 9339}, {first = 9358, last = 9359},
          {first = 9378, last = 9379},
        },
      },
      points = {
        {
          pattern = "system.summary", table = "discrete", type = {kind = "bits", length = 16}, meaning = 1,
          access = "r", runs = {{{0, 1024}, 1}},
        },
        {
          pattern = "system.summary2", table = "discrete", type = {kind = "bits", length = 16}, meaning = 2,
          access = "r", runs = {{{1, 1056}, 1}},
        },
        {
          pattern = "channel.N.status", table = "discrete", type = {kind = "bits", length = 16}, meaning = 3,
          access = "r", learnt_in_turn = 1, runs = {{{2, 1072, 1}, 73, {1, 16, 1}}},
        },
        {
          pattern = "system.error", table = "input", type = {kind = "uint", length = 1}, meaning = 4, access = "r",
          runs = {{{75, 900}, 1}},
        },
        {
          pattern = "system.power_source", table = "input", type = {kind = "uint", length = 1}, meaning = 5,
          access = "r", shift = 8, width = 8, runs = {{{76, 901}, 1}},
        },
        {
          pattern = "system.power_level", table = "input", type = {kind = "uint", length = 1}, meaning = 6,
          access = "r", width = 8, runs = {{{77, 901}, 1}},
        },
        {
          pattern = "system.monitor_available", table = "input", type = {kind = "uint", length = 1}, meaning = 7,
          access = "r", shift = 8, width = 8, runs = {{{78, 902}, 1}},
        },
        {
          pattern = "system.online_count", table = "input", type = {kind = "uint", length = 1}, meaning = 8,
          access = "r", width = 8, runs = {{{79, 902}, 1}},
        },
        {
          pattern = "system.online_threshold", table = "input", type = {kind = "uint", length = 1}, meaning = 9,
          access = "r", runs = {{{80, 903}, 1}},
        },
        {
          pattern = "system.main_relays", table = "input", type = {kind = "uint", length = 1}, meaning = 10,
          access = "r", runs = {{{81, 904}, 1}},
        },
        {
          pattern = "system.module_relays", table = "input", type = {kind = "uint", length = 1}, meaning = 11,
          access = "r", runs = {{{82, 905}, 1}},
        },
        {
          pattern = "system.settings", table = "input", type = {kind = "uint", length = 1}, meaning = 12, access = "r",
          runs = {{{83, 906}, 1}},
        },
        {
          pattern = "channel.N.percent", table = "input", type = {kind = "int", length = 1}, meaning = 13, access = "r",
          runs = {{{84, 1000, 1}, 8, {1, 1, 1}}},
        },
        {
          pattern = "channel.N.sensor.S.percent", table = "input", type = {kind = "int", length = 1}, meaning = 17,
          access = "r",
          runs = {
            {{92, 1008, 9, 1}, 16, {1, 1, 1}}, {{108, 1024, 10, 1}, 16, {1, 1, 1}}, {{124, 1040, 11, 1}, 16, {1, 1, 1}},
            {{140, 1056, 12, 1}, 16, {1, 1, 1}}, {{156, 1072, 13, 1}, 16, {1, 1, 1}},
            {{172, 1088, 14, 1}, 16, {1, 1, 1}}, {{188, 1104, 15, 1}, 16, {1, 1, 1}},
            {{204, 1120, 16, 1}, 16, {1, 1, 1}}, {{220, 1136, 17, 1}, 16, {1, 1, 1}},
            {{236, 1152, 18, 1}, 16, {1, 1, 1}}, {{252, 1168, 19, 1}, 16, {1, 1, 1}},
            {{268, 1184, 20, 1}, 16, {1, 1, 1}}, {{284, 1200, 21, 1}, 16, {1, 1, 1}},
            {{300, 1216, 22, 1}, 16, {1, 1, 1}}, {{316, 1232, 23, 1}, 16, {1, 1, 1}},
            {{332, 1248, 24, 1}, 16, {1, 1, 1}}, {{348, 1264, 25, 1}, 16, {1, 1, 1}},
            {{364, 1280, 26, 1}, 16, {1, 1, 1}}, {{380, 1296, 27, 1}, 16, {1, 1, 1}},
            {{396, 1312, 28, 1}, 16, {1, 1, 1}}, {{412, 1328, 29, 1}, 16, {1, 1, 1}},
            {{428, 1344, 30, 1}, 16, {1, 1, 1}}, {{444, 1360, 31, 1}, 16, {1, 1, 1}},
            {{460, 1376, 32, 1}, 16, {1, 1, 1}}, {{476, 1392, 33, 1}, 16, {1, 1, 1}},
            {{492, 1408, 34, 1}, 16, {1, 1, 1}}, {{508, 1424, 35, 1}, 16, {1, 1, 1}},
            {{524, 1440, 36, 1}, 16, {1, 1, 1}}, {{540, 1456, 37, 1}, 16, {1, 1, 1}},
            {{556, 1472, 38, 1}, 16, {1, 1, 1}}, {{572, 1488, 39, 1}, 16, {1, 1, 1}},
            {{588, 1504, 40, 1}, 16, {1, 1, 1}}, {{604, 1520, 41, 1}, 16, {1, 1, 1}},
            {{620, 1536, 42, 1}, 16, {1, 1, 1}}, {{636, 1552, 43, 1}, 16, {1, 1, 1}},
            {{652, 1568, 44, 1}, 16, {1, 1, 1}}, {{668, 1584, 45, 1}, 16, {1, 1, 1}},
            {{684, 1600, 46, 1}, 16, {1, 1, 1}}, {{700, 1616, 47, 1}, 16, {1, 1, 1}},
            {{716, 1632, 48, 1}, 16, {1, 1, 1}}, {{732, 1648, 49, 1}, 16, {1, 1, 1}},
            {{748, 1664, 50, 1}, 16, {1, 1, 1}}, {{764, 1680, 51, 1}, 16, {1, 1, 1}},
            {{780, 1696, 52, 1}, 16, {1, 1, 1}}, {{796, 1712, 53, 1}, 16, {1, 1, 1}},
            {{812, 1728, 54, 1}, 16, {1, 1, 1}}, {{828, 1744, 55, 1}, 16, {1, 1, 1}},
            {{844, 1760, 56, 1}, 16, {1, 1, 1}}, {{860, 1776, 57, 1}, 16, {1, 1, 1}},
            {{876, 1792, 58, 1}, 16, {1, 1, 1}}, {{892, 1808, 59, 1}, 16, {1, 1, 1}},
            {{908, 1824, 60, 1}, 16, {1, 1, 1}}, {{924, 1840, 61, 1}, 16, {1, 1, 1}},
            {{940, 1856, 62, 1}, 16, {1, 1, 1}}, {{956, 1872, 63, 1}, 16, {1, 1, 1}},
            {{972, 1888, 64, 1}, 16, {1, 1, 1}}, {{988, 1904, 65, 1}, 16, {1, 1, 1}},
            {{1004, 1920, 66, 1}, 16, {1, 1, 1}}, {{1020, 1936, 67, 1}, 16, {1, 1, 1}},
            {{1036, 1952, 68, 1}, 16, {1, 1, 1}}, {{1052, 1968, 69, 1}, 16, {1, 1, 1}},
            {{1068, 1984, 70, 1}, 16, {1, 1, 1}}, {{1084, 2000, 71, 1}, 16, {1, 1, 1}},
            {{1100, 2016, 72, 1}, 16, {1, 1, 1}}, {{1116, 2032, 73, 1}, 16, {1, 1, 1}},
          },
        },
        {
          pattern = "channel.N.state", table = "input", type = {kind = "uint", length = 1}, meaning = 18, access = "r",
          runs = {{{1132, 3000, 1}, 8, {1, 1, 1}}},
        },
        {
          pattern = "channel.N.sensor.S.state", table = "input", type = {kind = "uint", length = 1}, meaning = 18,
          access = "r",
          runs = {
            {{1140, 3008, 9, 1}, 16, {1, 1, 1}}, {{1156, 3024, 10, 1}, 16, {1, 1, 1}},
            {{1172, 3040, 11, 1}, 16, {1, 1, 1}}, {{1188, 3056, 12, 1}, 16, {1, 1, 1}},
            {{1204, 3072, 13, 1}, 16, {1, 1, 1}}, {{1220, 3088, 14, 1}, 16, {1, 1, 1}},
            {{1236, 3104, 15, 1}, 16, {1, 1, 1}}, {{1252, 3120, 16, 1}, 16, {1, 1, 1}},
            {{1268, 3136, 17, 1}, 16, {1, 1, 1}}, {{1284, 3152, 18, 1}, 16, {1, 1, 1}},
            {{1300, 3168, 19, 1}, 16, {1, 1, 1}}, {{1316, 3184, 20, 1}, 16, {1, 1, 1}},
            {{1332, 3200, 21, 1}, 16, {1, 1, 1}}, {{1348, 3216, 22, 1}, 16, {1, 1, 1}},
            {{1364, 3232, 23, 1}, 16, {1, 1, 1}}, {{1380, 3248, 24, 1}, 16, {1, 1, 1}},
            {{1396, 3264, 25, 1}, 16, {1, 1, 1}}, {{1412, 3280, 26, 1}, 16, {1, 1, 1}},
            {{1428, 3296, 27, 1}, 16, {1, 1, 1}}, {{1444, 3312, 28, 1}, 16, {1, 1, 1}},
            {{1460, 3328, 29, 1}, 16, {1, 1, 1}}, {{1476, 3344, 30, 1}, 16, {1, 1, 1}},
            {{1492, 3360, 31, 1}, 16, {1, 1, 1}}, {{1508, 3376, 32, 1}, 16, {1, 1, 1}},
            {{1524, 3392, 33, 1}, 16, {1, 1, 1}}, {{1540, 3408, 34, 1}, 16, {1, 1, 1}},
            {{1556, 3424, 35, 1}, 16, {1, 1, 1}}, {{1572, 3440, 36, 1}, 16, {1, 1, 1}},
            {{1588, 3456, 37, 1}, 16, {1, 1, 1}}, {{1604, 3472, 38, 1}, 16, {1, 1, 1}},
            {{1620, 3488, 39, 1}, 16, {1, 1, 1}}, {{1636, 3504, 40, 1}, 16, {1, 1, 1}},
            {{1652, 3520, 41, 1}, 16, {1, 1, 1}}, {{1668, 3536, 42, 1}, 16, {1, 1, 1}},
            {{1684, 3552, 43, 1}, 16, {1, 1, 1}}, {{1700, 3568, 44, 1}, 16, {1, 1, 1}},
            {{1716, 3584, 45, 1}, 16, {1, 1, 1}}, {{1732, 3600, 46, 1}, 16, {1, 1, 1}},
            {{1748, 3616, 47, 1}, 16, {1, 1, 1}}, {{1764, 3632, 48, 1}, 16, {1, 1, 1}},
            {{1780, 3648, 49, 1}, 16, {1, 1, 1}}, {{1796, 3664, 50, 1}, 16, {1, 1, 1}},
            {{1812, 3680, 51, 1}, 16, {1, 1, 1}}, {{1828, 3696, 52, 1}, 16, {1, 1, 1}},
            {{1844, 3712, 53, 1}, 16, {1, 1, 1}}, {{1860, 3728, 54, 1}, 16, {1, 1, 1}},
            {{1876, 3744, 55, 1}, 16, {1, 1, 1}}, {{1892, 3760, 56, 1}, 16, {1, 1, 1}},
            {{1908, 3776, 57, 1}, 16, {1, 1, 1}}, {{1924, 3792, 58, 1}, 16, {1, 1, 1}},
            {{1940, 3808, 59, 1}, 16, {1, 1, 1}}, {{1956, 3824, 60, 1}, 16, {1, 1, 1}},
            {{1972, 3840, 61, 1}, 16, {1, 1, 1}}, {{1988, 3856, 62, 1}, 16, {1, 1, 1}},
            {{2004, 3872, 63, 1}, 16, {1, 1, 1}}, {{2020, 3888, 64, 1}, 16, {1, 1, 1}},
            {{2036, 3904, 65, 1}, 16, {1, 1, 1}}, {{2052, 3920, 66, 1}, 16, {1, 1, 1}},
            {{2068, 3936, 67, 1}, 16, {1, 1, 1}}, {{2084, 3952, 68, 1}, 16, {1, 1, 1}},
            {{2100, 3968, 69, 1}, 16, {1, 1, 1}}, {{2116, 3984, 70, 1}, 16, {1, 1, 1}},
            {{2132, 4000, 71, 1}, 16, {1, 1, 1}}, {{2148, 4016, 72, 1}, 16, {1, 1, 1}},
            {{2164, 4032, 73, 1}, 16, {1, 1, 1}},
          },
        },
        {
          pattern = "channel.N.level", table = "input", type = {kind = "float", length = 2}, meaning = 19, access = "r",
          runs = {{{2180, 5000, 1}, 8, {1, 2, 1}}},
        },
        {
          pattern = "channel.N.sensor.S.level", table = "input", type = {kind = "float", length = 2}, meaning = 23,
          access = "r",
          runs = {
            {{2188, 5016, 9, 1}, 16, {1, 2, 1}}, {{2204, 5048, 10, 1}, 16, {1, 2, 1}},
            {{2220, 5080, 11, 1}, 16, {1, 2, 1}}, {{2236, 5112, 12, 1}, 16, {1, 2, 1}},
            {{2252, 5144, 13, 1}, 16, {1, 2, 1}}, {{2268, 5176, 14, 1}, 16, {1, 2, 1}},
            {{2284, 5208, 15, 1}, 16, {1, 2, 1}}, {{2300, 5240, 16, 1}, 16, {1, 2, 1}},
            {{2316, 5272, 17, 1}, 16, {1, 2, 1}}, {{2332, 5304, 18, 1}, 16, {1, 2, 1}},
            {{2348, 5336, 19, 1}, 16, {1, 2, 1}}, {{2364, 5368, 20, 1}, 16, {1, 2, 1}},
            {{2380, 5400, 21, 1}, 16, {1, 2, 1}}, {{2396, 5432, 22, 1}, 16, {1, 2, 1}},
            {{2412, 5464, 23, 1}, 16, {1, 2, 1}}, {{2428, 5496, 24, 1}, 16, {1, 2, 1}},
            {{2444, 5528, 25, 1}, 16, {1, 2, 1}}, {{2460, 5560, 26, 1}, 16, {1, 2, 1}},
            {{2476, 5592, 27, 1}, 16, {1, 2, 1}}, {{2492, 5624, 28, 1}, 16, {1, 2, 1}},
            {{2508, 5656, 29, 1}, 16, {1, 2, 1}}, {{2524, 5688, 30, 1}, 16, {1, 2, 1}},
            {{2540, 5720, 31, 1}, 16, {1, 2, 1}}, {{2556, 5752, 32, 1}, 16, {1, 2, 1}},
            {{2572, 5784, 33, 1}, 16, {1, 2, 1}}, {{2588, 5816, 34, 1}, 16, {1, 2, 1}},
            {{2604, 5848, 35, 1}, 16, {1, 2, 1}}, {{2620, 5880, 36, 1}, 16, {1, 2, 1}},
            {{2636, 5912, 37, 1}, 16, {1, 2, 1}}, {{2652, 5944, 38, 1}, 16, {1, 2, 1}},
            {{2668, 5976, 39, 1}, 16, {1, 2, 1}}, {{2684, 6008, 40, 1}, 16, {1, 2, 1}},
            {{2700, 6040, 41, 1}, 16, {1, 2, 1}}, {{2716, 6072, 42, 1}, 16, {1, 2, 1}},
            {{2732, 6104, 43, 1}, 16, {1, 2, 1}}, {{2748, 6136, 44, 1}, 16, {1, 2, 1}},
            {{2764, 6168, 45, 1}, 16, {1, 2, 1}}, {{2780, 6200, 46, 1}, 16, {1, 2, 1}},
            {{2796, 6232, 47, 1}, 16, {1, 2, 1}}, {{2812, 6264, 48, 1}, 16, {1, 2, 1}},
            {{2828, 6296, 49, 1}, 16, {1, 2, 1}}, {{2844, 6328, 50, 1}, 16, {1, 2, 1}},
            {{2860, 6360, 51, 1}, 16, {1, 2, 1}}, {{2876, 6392, 52, 1}, 16, {1, 2, 1}},
            {{2892, 6424, 53, 1}, 16, {1, 2, 1}}, {{2908, 6456, 54, 1}, 16, {1, 2, 1}},
            {{2924, 6488, 55, 1}, 16, {1, 2, 1}}, {{2940, 6520, 56, 1}, 16, {1, 2, 1}},
            {{2956, 6552, 57, 1}, 16, {1, 2, 1}}, {{2972, 6584, 58, 1}, 16, {1, 2, 1}},
            {{2988, 6616, 59, 1}, 16, {1, 2, 1}}, {{3004, 6648, 60, 1}, 16, {1, 2, 1}},
            {{3020, 6680, 61, 1}, 16, {1, 2, 1}}, {{3036, 6712, 62, 1}, 16, {1, 2, 1}},
            {{3052, 6744, 63, 1}, 16, {1, 2, 1}}, {{3068, 6776, 64, 1}, 16, {1, 2, 1}},
            {{3084, 6808, 65, 1}, 16, {1, 2, 1}}, {{3100, 6840, 66, 1}, 16, {1, 2, 1}},
            {{3116, 6872, 67, 1}, 16, {1, 2, 1}}, {{3132, 6904, 68, 1}, 16, {1, 2, 1}},
            {{3148, 6936, 69, 1}, 16, {1, 2, 1}}, {{3164, 6968, 70, 1}, 16, {1, 2, 1}},
            {{3180, 7000, 71, 1}, 16, {1, 2, 1}}, {{3196, 7032, 72, 1}, 16, {1, 2, 1}},
            {{3212, 7064, 73, 1}, 16, {1, 2, 1}},
          },
        },
        {
          pattern = "channel.N.device_error", table = "input", type = {kind = "uint", length = 1}, meaning = 24,
          access = "r", runs = {{{3228, 8100, 9}, 65, {20, 20, 1}}},
        },
        {
          pattern = "channel.N.man_down", table = "input", type = {kind = "uint", length = 1}, meaning = 25,
          access = "r", shift = 8, width = 2, runs = {{{3229, 8100, 9}, 65, {20, 20, 1}}},
        },
        {
          pattern = "channel.N.power_source", table = "input", type = {kind = "uint", length = 1}, meaning = 26,
          access = "r", shift = 8, width = 8, runs = {{{3230, 8101, 9}, 65, {20, 20, 1}}},
        },
        {
          pattern = "channel.N.power_level", table = "input", type = {kind = "uint", length = 1}, meaning = 6,
          access = "r", width = 8, runs = {{{3231, 8101, 9}, 65, {20, 20, 1}}},
        },
        {
          pattern = "channel.N.sensor.S.error", table = "input", type = {kind = "uint", length = 1}, meaning = 29,
          access = "r", shift = 8, width = 8,
          runs = {
            {{3232, 8102, 9, 1}, 8, {2, 1, 2}}, {{3252, 8122, 10, 1}, 8, {2, 1, 2}},
            {{3272, 8142, 11, 1}, 8, {2, 1, 2}}, {{3292, 8162, 12, 1}, 8, {2, 1, 2}},
            {{3312, 8182, 13, 1}, 8, {2, 1, 2}}, {{3332, 8202, 14, 1}, 8, {2, 1, 2}},
            {{3352, 8222, 15, 1}, 8, {2, 1, 2}}, {{3372, 8242, 16, 1}, 8, {2, 1, 2}},
            {{3392, 8262, 17, 1}, 8, {2, 1, 2}}, {{3412, 8282, 18, 1}, 8, {2, 1, 2}},
            {{3432, 8302, 19, 1}, 8, {2, 1, 2}}, {{3452, 8322, 20, 1}, 8, {2, 1, 2}},
            {{3472, 8342, 21, 1}, 8, {2, 1, 2}}, {{3492, 8362, 22, 1}, 8, {2, 1, 2}},
            {{3512, 8382, 23, 1}, 8, {2, 1, 2}}, {{3532, 8402, 24, 1}, 8, {2, 1, 2}},
            {{3552, 8422, 25, 1}, 8, {2, 1, 2}}, {{3572, 8442, 26, 1}, 8, {2, 1, 2}},
            {{3592, 8462, 27, 1}, 8, {2, 1, 2}}, {{3612, 8482, 28, 1}, 8, {2, 1, 2}},
            {{3632, 8502, 29, 1}, 8, {2, 1, 2}}, {{3652, 8522, 30, 1}, 8, {2, 1, 2}},
            {{3672, 8542, 31, 1}, 8, {2, 1, 2}}, {{3692, 8562, 32, 1}, 8, {2, 1, 2}},
            {{3712, 8582, 33, 1}, 8, {2, 1, 2}}, {{3732, 8602, 34, 1}, 8, {2, 1, 2}},
            {{3752, 8622, 35, 1}, 8, {2, 1, 2}}, {{3772, 8642, 36, 1}, 8, {2, 1, 2}},
            {{3792, 8662, 37, 1}, 8, {2, 1, 2}}, {{3812, 8682, 38, 1}, 8, {2, 1, 2}},
            {{3832, 8702, 39, 1}, 8, {2, 1, 2}}, {{3852, 8722, 40, 1}, 8, {2, 1, 2}},
            {{3872, 8742, 41, 1}, 8, {2, 1, 2}}, {{3892, 8762, 42, 1}, 8, {2, 1, 2}},
            {{3912, 8782, 43, 1}, 8, {2, 1, 2}}, {{3932, 8802, 44, 1}, 8, {2, 1, 2}},
            {{3952, 8822, 45, 1}, 8, {2, 1, 2}}, {{3972, 8842, 46, 1}, 8, {2, 1, 2}},
            {{3992, 8862, 47, 1}, 8, {2, 1, 2}}, {{4012, 8882, 48, 1}, 8, {2, 1, 2}},
            {{4032, 8902, 49, 1}, 8, {2, 1, 2}}, {{4052, 8922, 50, 1}, 8, {2, 1, 2}},
            {{4072, 8942, 51, 1}, 8, {2, 1, 2}}, {{4092, 8962, 52, 1}, 8, {2, 1, 2}},
            {{4112, 8982, 53, 1}, 8, {2, 1, 2}}, {{4132, 9002, 54, 1}, 8, {2, 1, 2}},
            {{4152, 9022, 55, 1}, 8, {2, 1, 2}}, {{4172, 9042, 56, 1}, 8, {2, 1, 2}},
            {{4192, 9062, 57, 1}, 8, {2, 1, 2}}, {{4212, 9082, 58, 1}, 8, {2, 1, 2}},
            {{4232, 9102, 59, 1}, 8, {2, 1, 2}}, {{4252, 9122, 60, 1}, 8, {2, 1, 2}},
            {{4272, 9142, 61, 1}, 8, {2, 1, 2}}, {{4292, 9162, 62, 1}, 8, {2, 1, 2}},
            {{4312, 9182, 63, 1}, 8, {2, 1, 2}}, {{4332, 9202, 64, 1}, 8, {2, 1, 2}},
            {{4352, 9222, 65, 1}, 8, {2, 1, 2}}, {{4372, 9242, 66, 1}, 8, {2, 1, 2}},
            {{4392, 9262, 67, 1}, 8, {2, 1, 2}}, {{4412, 9282, 68, 1}, 8, {2, 1, 2}},
            {{4432, 9302, 69, 1}, 8, {2, 1, 2}}, {{4452, 9322, 70, 1}, 8, {2, 1, 2}},
            {{4472, 9342, 71, 1}, 8, {2, 1, 2}}, {{4492, 9362, 72, 1}, 8, {2, 1, 2}},
            {{4512, 9382, 73, 1}, 8, {2, 1, 2}},
          },
        },
        {
          pattern = "channel.N.sensor.S.error", table = "input", type = {kind = "uint", length = 1}, meaning = 29,
          access = "r", width = 8,
          runs = {
            {{3233, 8102, 9, 2}, 8, {2, 1, 2}}, {{3253, 8122, 10, 2}, 8, {2, 1, 2}},
            {{3273, 8142, 11, 2}, 8, {2, 1, 2}}, {{3293, 8162, 12, 2}, 8, {2, 1, 2}},
            {{3313, 8182, 13, 2}, 8, {2, 1, 2}}, {{3333, 8202, 14, 2}, 8, {2, 1, 2}},
            {{3353, 8222, 15, 2}, 8, {2, 1, 2}}, {{3373, 8242, 16, 2}, 8, {2, 1, 2}},
            {{3393, 8262, 17, 2}, 8, {2, 1, 2}}, {{3413, 8282, 18, 2}, 8, {2, 1, 2}},
            {{3433, 8302, 19, 2}, 8, {2, 1, 2}}, {{3453, 8322, 20, 2}, 8, {2, 1, 2}},
            {{3473, 8342, 21, 2}, 8, {2, 1, 2}}, {{3493, 8362, 22, 2}, 8, {2, 1, 2}},
            {{3513, 8382, 23, 2}, 8, {2, 1, 2}}, {{3533, 8402, 24, 2}, 8, {2, 1, 2}},
            {{3553, 8422, 25, 2}, 8, {2, 1, 2}}, {{3573, 8442, 26, 2}, 8, {2, 1, 2}},
            {{3593, 8462, 27, 2}, 8, {2, 1, 2}}, {{3613, 8482, 28, 2}, 8, {2, 1, 2}},
            {{3633, 8502, 29, 2}, 8, {2, 1, 2}}, {{3653, 8522, 30, 2}, 8, {2, 1, 2}},
            {{3673, 8542, 31, 2}, 8, {2, 1, 2}}, {{3693, 8562, 32, 2}, 8, {2, 1, 2}},
            {{3713, 8582, 33, 2}, 8, {2, 1, 2}}, {{3733, 8602, 34, 2}, 8, {2, 1, 2}},
            {{3753, 8622, 35, 2}, 8, {2, 1, 2}}, {{3773, 8642, 36, 2}, 8, {2, 1, 2}},
            {{3793, 8662, 37, 2}, 8, {2, 1, 2}}, {{3813, 8682, 38, 2}, 8, {2, 1, 2}},
            {{3833, 8702, 39, 2}, 8, {2, 1, 2}}, {{3853, 8722, 40, 2}, 8, {2, 1, 2}},
            {{3873, 8742, 41, 2}, 8, {2, 1, 2}}, {{3893, 8762, 42, 2}, 8, {2, 1, 2}},
            {{3913, 8782, 43, 2}, 8, {2, 1, 2}}, {{3933, 8802, 44, 2}, 8, {2, 1, 2}},
            {{3953, 8822, 45, 2}, 8, {2, 1, 2}}, {{3973, 8842, 46, 2}, 8, {2, 1, 2}},
            {{3993, 8862, 47, 2}, 8, {2, 1, 2}}, {{4013, 8882, 48, 2}, 8, {2, 1, 2}},
            {{4033, 8902, 49, 2}, 8, {2, 1, 2}}, {{4053, 8922, 50, 2}, 8, {2, 1, 2}},
            {{4073, 8942, 51, 2}, 8, {2, 1, 2}}, {{4093, 8962, 52, 2}, 8, {2, 1, 2}},
            {{4113, 8982, 53, 2}, 8, {2, 1, 2}}, {{4133, 9002, 54, 2}, 8, {2, 1, 2}},
            {{4153, 9022, 55, 2}, 8, {2, 1, 2}}, {{4173, 9042, 56, 2}, 8, {2, 1, 2}},
            {{4193, 9062, 57, 2}, 8, {2, 1, 2}}, {{4213, 9082, 58, 2}, 8, {2, 1, 2}},
            {{4233, 9102, 59, 2}, 8, {2, 1, 2}}, {{4253, 9122, 60, 2}, 8, {2, 1, 2}},
            {{4273, 9142, 61, 2}, 8, {2, 1, 2}}, {{4293, 9162, 62, 2}, 8, {2, 1, 2}},
            {{4313, 9182, 63, 2}, 8, {2, 1, 2}}, {{4333, 9202, 64, 2}, 8, {2, 1, 2}},
            {{4353, 9222, 65, 2}, 8, {2, 1, 2}}, {{4373, 9242, 66, 2}, 8, {2, 1, 2}},
            {{4393, 9262, 67, 2}, 8, {2, 1, 2}}, {{4413, 9282, 68, 2}, 8, {2, 1, 2}},
            {{4433, 9302, 69, 2}, 8, {2, 1, 2}}, {{4453, 9322, 70, 2}, 8, {2, 1, 2}},
            {{4473, 9342, 71, 2}, 8, {2, 1, 2}}, {{4493, 9362, 72, 2}, 8, {2, 1, 2}},
            {{4513, 9382, 73, 2}, 8, {2, 1, 2}},
          },
        },
        {
          pattern = "channel.N.parent_address", table = "input", type = {kind = "uint", length = 1}, meaning = 30,
          access = "r", runs = {{{4528, 8110, 9}, 64, {6, 20, 1}}},
        },
        {
          pattern = "channel.N.gps_x", table = "input", type = {kind = "float", length = 2}, meaning = 31, access = "r",
          runs = {{{4529, 8111, 9}, 64, {6, 20, 1}}},
        },
        {
          pattern = "channel.N.gps_y", table = "input", type = {kind = "float", length = 2}, meaning = 32, access = "r",
          runs = {{{4530, 8113, 9}, 64, {6, 20, 1}}},
        },
        {
          pattern = "channel.N.dio_status", table = "input", type = {kind = "uint", length = 1}, meaning = 33,
          access = "r", runs = {{{4531, 8115, 9}, 64, {6, 20, 1}}},
        },
        {
          pattern = "channel.N.rcm_signal", table = "input", type = {kind = "uint", length = 1}, meaning = 34,
          access = "r", runs = {{{4532, 8116, 9}, 64, {6, 20, 1}}},
        },
        {
          pattern = "channel.N.config_set_count", table = "input", type = {kind = "uint", length = 1}, meaning = 35,
          access = "r", runs = {{{4533, 8117, 9}, 64, {6, 20, 1}}},
        },
        {
          pattern = "query.N.active", table = "holding", type = {kind = "uint", length = 1}, meaning = 36,
          access = "rw", runs = {{{4912, 0, 1}, 10, {6, 100, 1}}},
        },
        {
          pattern = "query.N.channel_type", table = "holding", type = {kind = "uint", length = 1}, meaning = 37,
          access = "rw", runs = {{{4913, 1, 1}, 10, {6, 100, 1}}},
        },
        {
          pattern = "query.N.channel", table = "holding", type = {kind = "uint", length = 1}, meaning = 38,
          access = "rw", width = 8, runs = {{{4914, 2, 1}, 10, {6, 100, 1}}},
        },
        {
          pattern = "query.N.sensor", table = "holding", type = {kind = "uint", length = 1}, meaning = 39,
          access = "rw", shift = 8, width = 8, runs = {{{4915, 2, 1}, 10, {6, 100, 1}}},
        },
        {
          pattern = "query.N.code", table = "holding", type = {kind = "uint", length = 1}, meaning = 40, access = "rw",
          runs = {{{4916, 3, 1}, 10, {6, 100, 1}}},
        },
        {
          pattern = "query.N.result", table = "holding", type = {kind = "uint", length = 1}, meaning = 41, access = "r",
          runs = {{{4917, 4, 1}, 10, {6, 100, 1}}},
        },
        {
          pattern = "command.N.active", table = "holding", type = {kind = "uint", length = 1}, meaning = 42,
          access = "rw", forgets = {"command.N.code"}, runs = {{{4972, 1000, 1}, 10, {7, 100, 1}}},
        },
        {
          pattern = "command.N.channel_type", table = "holding", type = {kind = "uint", length = 1}, meaning = 37,
          access = "rw", runs = {{{4973, 1001, 1}, 10, {7, 100, 1}}},
        },
        {
          pattern = "command.N.channel", table = "holding", type = {kind = "uint", length = 1}, meaning = 44,
          access = "rw", width = 8, runs = {{{4974, 1002, 1}, 10, {7, 100, 1}}},
        },
        {
          pattern = "command.N.sensor", table = "holding", type = {kind = "uint", length = 1}, meaning = 45,
          access = "rw", shift = 8, width = 8, runs = {{{4975, 1002, 1}, 10, {7, 100, 1}}},
        },
        {
          pattern = "command.N.code", table = "holding", type = {kind = "uint", length = 1}, meaning = 46,
          access = "rw", learnt_in_turn = 1, runs = {{{4976, 1003, 1}, 10, {7, 100, 1}}},
        },
        {
          pattern = "command.N.data", table = "holding", type = {kind = "uint", length = 1}, meaning = 47,
          access = "rw", runs = {{{4977, 1004, 1}, 10, {7, 100, 1}}},
        },
        {
          pattern = "command.N.result", table = "holding", type = {kind = "uint", length = 1}, meaning = 41,
          access = "r", runs = {{{4978, 1005, 1}, 10, {7, 100, 1}}},
        },
      },
      polls = {
        {
          name = "query.1", addresses = {first = 0, last = 35}, data = {first = 5, last = 35}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.2", addresses = {first = 100, last = 135}, data = {first = 105, last = 135}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.3", addresses = {first = 200, last = 235}, data = {first = 205, last = 235}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.4", addresses = {first = 300, last = 335}, data = {first = 305, last = 335}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.5", addresses = {first = 400, last = 435}, data = {first = 405, last = 435}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.6", addresses = {first = 500, last = 535}, data = {first = 505, last = 535}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.7", addresses = {first = 600, last = 635}, data = {first = 605, last = 635}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.8", addresses = {first = 700, last = 735}, data = {first = 705, last = 735}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.9", addresses = {first = 800, last = 835}, data = {first = 805, last = 835}, channel_type = 105,
          queries = 1,
        },
        {
          name = "query.10", addresses = {first = 900, last = 935}, data = {first = 905, last = 935},
          channel_type = 105, queries = 1,
        },
        {
          name = "command.1", addresses = {first = 1000, last = 1005}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.2", addresses = {first = 1100, last = 1105}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.3", addresses = {first = 1200, last = 1205}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.4", addresses = {first = 1300, last = 1305}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.5", addresses = {first = 1400, last = 1405}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.6", addresses = {first = 1500, last = 1505}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.7", addresses = {first = 1600, last = 1605}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.8", addresses = {first = 1700, last = 1705}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.9", addresses = {first = 1800, last = 1805}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
        {
          name = "command.10", addresses = {first = 1900, last = 1905}, data = {first = 0, last = -1},
          serial_only = true, queries = 2,
        },
      },
      queries = {
        {
          {
            code = 1,
            points = {
              {
                pattern = "system.serial_number", table = "holding", type = {kind = "wide_text", length = 31},
                meaning = 48, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 2,
            points = {
              {
                pattern = "system.label", table = "holding", type = {kind = "wide_text", length = 31}, meaning = 49,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 3,
            points = {
              {
                pattern = "system.product_name", table = "holding", type = {kind = "wide_text", length = 31},
                meaning = 50, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 6, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.full_scale", table = "holding", type = {kind = "float", length = 2}, meaning = 51,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 6, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.full_scale", table = "holding", type = {kind = "float", length = 2},
                meaning = 52, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 7, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.zero_scale", table = "holding", type = {kind = "float", length = 2}, meaning = 53,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 39, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.alarm1_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 54, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 39, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.alarm1_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 55, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 40, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.alarm2_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 56, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 40, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.alarm2_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 57, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 41, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.alarm3_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 58, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 41, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.alarm3_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 59, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 42, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.stel_level", table = "holding", type = {kind = "float", length = 2}, meaning = 60,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 42, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.stel_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 61, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 43, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.ltel_level", table = "holding", type = {kind = "float", length = 2}, meaning = 62,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 43, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.ltel_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 63, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 44, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.rate_level", table = "holding", type = {kind = "float", length = 2}, meaning = 64,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 44, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.rate_level", table = "holding", type = {kind = "float", length = 2},
                meaning = 64, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 102, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.gas_name", table = "holding", type = {kind = "wide_text", length = 31},
                meaning = 65, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 102, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.gas_name", table = "holding", type = {kind = "wide_text", length = 31},
                meaning = 65, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 103, channels = {first = 1, last = 73},
            points = {
              {
                pattern = "channel.N.tag_name", table = "holding", type = {kind = "wide_text", length = 31},
                meaning = 66, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 104, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.unit", table = "holding", type = {kind = "wide_text", length = 31}, meaning = 67,
                access = "r", learnt_in_turn = 1, runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 104, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.unit", table = "holding", type = {kind = "wide_text", length = 31},
                meaning = 67, access = "r", learnt_in_turn = 1, runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 105, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.peak", table = "holding", type = {kind = "float", length = 2}, meaning = 68,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 106, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.calibration_interval", table = "holding", type = {kind = "int", length = 1},
                meaning = 69, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 107, channels = {first = 1, last = 8},
            points = {
              {
                pattern = "channel.N.calibration_due", table = "holding", type = {kind = "int", length = 1},
                meaning = 70, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 121, channels = {first = 9, last = 73},
            points = {
              {
                pattern = "channel.N.kind", table = "holding", type = {kind = "uint", length = 1}, meaning = 71,
                access = "r", width = 1, learnt_in_turn = 1, runs = {{{0, 0}, 1}},
              },
              {
                pattern = "channel.N.features", table = "holding", type = {kind = "uint", length = 1}, meaning = 72,
                access = "r", runs = {{{1, 0}, 1}},
              },
              {
                pattern = "channel.N.family_id", table = "holding", type = {kind = "uint", length = 1}, meaning = 73,
                access = "r", shift = 8, width = 8, runs = {{{2, 1}, 1}},
              },
              {
                pattern = "channel.N.model_id", table = "holding", type = {kind = "uint", length = 1}, meaning = 74,
                access = "r", width = 8, runs = {{{3, 1}, 1}},
              },
              {
                pattern = "channel.N.hardware_id", table = "holding", type = {kind = "uint", length = 1}, meaning = 75,
                access = "r", shift = 8, width = 8, runs = {{{4, 2}, 1}},
              },
              {
                pattern = "channel.N.firmware_id", table = "holding", type = {kind = "uint", length = 1}, meaning = 76,
                access = "r", width = 8, runs = {{{5, 2}, 1}},
              },
              {
                pattern = "channel.N.firmware_version", table = "holding", type = {kind = "bytes", length = 3},
                meaning = 77, access = "r", runs = {{{6, 3}, 1}},
              },
            },
          },
          {
            code = 122, channels = {first = 9, last = 73},
            points = {
              {
                pattern = "channel.N.instrument_name", table = "holding", type = {kind = "wide_text", length = 21},
                meaning = 78, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 123, channels = {first = 9, last = 73},
            points = {
              {
                pattern = "channel.N.serial_number", table = "holding", type = {kind = "wide_text", length = 13},
                meaning = 79, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 124, channels = {first = 9, last = 72},
            points = {
              {
                pattern = "channel.N.euid", table = "holding", type = {kind = "uint", length = 1}, meaning = 80,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 125, channels = {first = 9, last = 73},
            points = {
              {
                pattern = "channel.N.protocol_version", table = "holding", type = {kind = "uint", length = 1},
                meaning = 81, access = "r", learnt_in_turn = 1, runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 126, channels = {first = 9, last = 73},
            points = {
              {
                pattern = "channel.N.sensor_count", table = "holding", type = {kind = "uint", length = 1}, meaning = 82,
                access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 127, channels = {first = 9, last = 73},
            points = {
              {
                pattern = "channel.N.enabled_sensors", table = "holding", type = {kind = "uint", length = 1},
                meaning = 83, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 128, channels = {first = 9, last = 73},
            points = {
              {
                pattern = "channel.N.update_interval", table = "holding", type = {kind = "uint", length = 1},
                meaning = 84, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 129, channels = {first = 9, last = 72},
            points = {
              {
                pattern = "channel.N.dio_inputs", table = "holding", type = {kind = "uint", length = 1}, meaning = 33,
                access = "r", runs = {{{0, 0}, 1}},
              },
              {
                pattern = "channel.N.dio_outputs", table = "holding", type = {kind = "uint", length = 1}, meaning = 33,
                access = "r", runs = {{{1, 1}, 1}},
              },
            },
          },
          {
            code = 130, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.sensor_id", table = "holding", type = {kind = "uint", length = 1},
                meaning = 85, access = "r", runs = {{{0, 0}, 1}},
              },
              {
                pattern = "channel.N.sensor.S.unit_id", table = "holding", type = {kind = "uint", length = 1},
                meaning = 86, access = "r", runs = {{{1, 1}, 1}},
              },
              {
                pattern = "channel.N.sensor.S.gas_id", table = "holding", type = {kind = "uint", length = 1},
                meaning = 87, access = "r", runs = {{{2, 2}, 1}},
              },
              {
                pattern = "channel.N.sensor.S.decimal_point", table = "holding", type = {kind = "uint", length = 1},
                meaning = 88, access = "r", runs = {{{3, 3}, 1}},
              },
              {
                pattern = "channel.N.sensor.S.detection_mode", table = "holding", type = {kind = "uint", length = 1},
                meaning = 89, access = "r", runs = {{{4, 4}, 1}},
              },
            },
          },
          {
            code = 131, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.low_low_limit", table = "holding", type = {kind = "float", length = 2},
                meaning = 90, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 132, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.over_range_limit", table = "holding", type = {kind = "float", length = 2},
                meaning = 91, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 133, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.stel_limit", table = "holding", type = {kind = "float", length = 2},
                meaning = 92, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
          {
            code = 134, channels = {first = 9, last = 73}, sensors = {first = 1, last = 16},
            points = {
              {
                pattern = "channel.N.sensor.S.twa_limit", table = "holding", type = {kind = "float", length = 2},
                meaning = 93, access = "r", runs = {{{0, 0}, 1}},
              },
            },
          },
        },
        {},
      },
      meanings = {
        {
          is = "Flags",
          labels = {
            [1] = "twa_alarm", [2] = "stel_alarm", [3] = "alarm3", [4] = "alarm2", [5] = "alarm1", [6] = "inhibit",
            [7] = "fault",
          },
          alerts = {
            rate_alarm = "alarm", twa_alarm = "alarm", stel_alarm = "alarm", alarm1 = "alarm", alarm2 = "alarm",
            alarm3 = "alarm", fault = "fault", inhibit = "inhibit",
          },
        },
        {
          is = "Flags",
          labels = {
            [1] = "twa_alarm", [2] = "stel_alarm", [3] = "alarm3", [4] = "alarm2", [5] = "alarm1", [6] = "inhibit",
            [7] = "fault",
          },
          alerts = {
            rate_alarm = "alarm", twa_alarm = "alarm", stel_alarm = "alarm", alarm1 = "alarm", alarm2 = "alarm",
            alarm3 = "alarm", fault = "fault", inhibit = "inhibit",
          },
        },
        {
          is = "Flags",
          labels = {
            [1] = "twa_alarm", [2] = "stel_alarm", [3] = "alarm3", [4] = "alarm2", [5] = "alarm1", [6] = "inhibit",
            [7] = "fault", [9] = "analogue", [10] = "enabled", [11] = "online", [13] = "warning", [14] = "acknowledged",
          },
          alerts = {
            rate_alarm = "alarm", twa_alarm = "alarm", stel_alarm = "alarm", alarm1 = "alarm", alarm2 = "alarm",
            alarm3 = "alarm", fault = "fault", inhibit = "inhibit",
          },
        },
        {
          is = "Labels",
          labels = {
            [0] = "none", [1] = "internal_communication_failure", [2] = "internal_memory_failure",
            [3] = "catalog_memory_corrupted", [4] = "internal_hardware_failure", [5] = "sensor_circuit_failure",
            [6] = "supply_voltage_failure", [7] = "internal_software_failure", [8] = "modbus_communication_failure",
            [9] = "sensor_failure", [10] = "analogue_output_mismatch", [11] = "relay_not_controlled",
            [12] = "remote_detector_fault", [13] = "auxiliary_battery_fault", [14] = "io_board_mismatched_or_absent",
            [15] = "io_cell_negative_reading", [18] = "wireless_node_fault", [19] = "online_monitor_fault",
            [20] = "wireless_node_battery_low", [21] = "wireless_node_sensor_fault",
            [22] = "wireless_sensor_negative_reading",
          },
          alerts = {
            internal_communication_failure = "fault", internal_memory_failure = "fault",
            catalog_memory_corrupted = "fault", internal_hardware_failure = "fault", sensor_circuit_failure = "fault",
            supply_voltage_failure = "fault", internal_software_failure = "fault",
            modbus_communication_failure = "fault", sensor_failure = "fault", analogue_output_mismatch = "fault",
            relay_not_controlled = "fault", remote_detector_fault = "fault", auxiliary_battery_fault = "fault",
            io_board_mismatched_or_absent = "fault", io_cell_negative_reading = "fault", wireless_node_fault = "fault",
            online_monitor_fault = "fault", wireless_node_battery_low = "fault", wireless_node_sensor_fault = "fault",
            wireless_sensor_negative_reading = "fault",
          },
        },
        {is = "Labels", labels = {[1] = "ac", [2] = "dc", [3] = "ac_and_dc"}},
        {is = "Number", scale = 1, unit = "%", offset = 0, limits = {{0, 100}}, limits_bind_reads = true},
        {is = "Boolean"}, {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Flags", labels = {[0] = "system", [1] = "relay1", [2] = "relay2"}},
        {
          is = "Flags",
          labels = {
            [0] = "relay1", [1] = "relay2", [2] = "relay3", [3] = "relay4", [4] = "relay5", [5] = "relay6",
            [6] = "relay7", [7] = "relay8", [8] = "relay9", [9] = "relay10", [10] = "relay11", [11] = "relay12",
          },
        },
        {is = "Flags", labels = {[0] = "monitor_portables"}},
        {is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits = {{-10000, 10000}}, limits_bind_reads = true},
        {
          is = "Flags", labels = {[0] = "relay1", [1] = "relay2", [2] = "relay3", [3] = "relay4", [4] = "relay5"},
          note = "the channel is a wireless relay",
        },
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits = {{-10000, 10000}}, limits_bind_reads = true,
          note = "offline: the last level that the device sent",
        },
        {is = "Choice", on = "channel.N.status", cases = {[1024] = 15}, otherwise = 13, mask = 3072},
        {is = "Choice", on = "channel.N.kind", cases = {[1] = 14}, otherwise = 16},
        {
          is = "Labels",
          labels = {
            [0] = "normal", [1] = "rate_alarm", [2] = "twa_alarm", [3] = "stel_alarm", [4] = "alarm1", [5] = "alarm2",
            [6] = "alarm3", [7] = "fault", [8] = "inhibit", [9] = "warning", [10] = "simulation", [11] = "no_data",
            [255] = "no_data",
          },
          alerts = {
            rate_alarm = "alarm", twa_alarm = "alarm", stel_alarm = "alarm", alarm1 = "alarm", alarm2 = "alarm",
            alarm3 = "alarm", fault = "fault", inhibit = "inhibit",
          },
        },
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {
          is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true,
          note = "offline: the last level that the device sent",
        },
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Choice", on = "channel.N.status", cases = {[1024] = 20}, otherwise = 21, mask = 3072},
        {is = "Choice", on = "channel.N.kind", cases = {[1] = 14}, otherwise = 22},
        {
          is = "Flags",
          labels = {
            [1] = "battery_low", [2] = "pump_stall", [3] = "memory_full", [4] = "sensor_alarm", [5] = "unit_failure",
            [10] = "panic",
          },
          alerts = {
            battery_low = "fault", pump_stall = "fault", unit_failure = "fault", sensor_alarm = "alarm",
            panic = "alarm",
          },
          ignore = {[8] = true, [9] = true},
        },
        {
          is = "Labels", labels = {[0] = "none", [1] = "warning", [2] = "alarm", [3] = "super_alarm"},
          alerts = {alarm = "alarm", super_alarm = "alarm"},
        },
        {
          is = "Labels",
          labels = {[0] = "battery_only", [1] = "charging", [2] = "charged_on_ac", [3] = "ac_or_external_battery"},
        },
        {
          is = "Flags",
          labels = {
            [0] = "over_range", [1] = "max", [2] = "sensor_failure", [3] = "high_limit", [4] = "low_limit",
            [5] = "stel_limit", [6] = "twa_limit", [7] = "drift",
          },
          alerts = {
            max = "fault", sensor_failure = "fault", drift = "fault", over_range = "alarm", high_limit = "alarm",
            low_limit = "alarm", stel_limit = "alarm", twa_limit = "alarm",
          },
        },
        {
          is = "Labels",
          labels = {
            [0] = "ok", [1] = "cal", [2] = "cal_due", [3] = "bump", [4] = "bump_due", [32] = "lamp", [33] = "off",
            [34] = "short", [35] = "broken", [63] = "fail", [64] = "max", [65] = "over_range", [66] = "high_high",
            [67] = "high", [68] = "low", [69] = "low_low", [70] = "stel", [71] = "twa", [72] = "negative",
            [73] = "dose", [95] = "alarm",
          },
          alerts = {
            cal = "fault", bump = "fault", lamp = "fault", off = "fault", short = "fault", broken = "fault",
            fail = "fault", max = "fault", negative = "fault", over_range = "alarm", high_high = "alarm",
            high = "alarm", low = "alarm", low_low = "alarm", stel = "alarm", twa = "alarm", dose = "alarm",
            alarm = "alarm",
          },
        },
        {is = "Choice", on = "channel.N.protocol_version", cases = {[1] = 27, [2] = 28}},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {
          is = "Flags",
          labels = {
            [0] = "dio0", [1] = "dio1", [2] = "dio2", [3] = "dio3", [4] = "dio4", [5] = "dio5", [6] = "dio6",
            [7] = "dio7", [8] = "dio8", [9] = "dio9", [10] = "dio10", [11] = "dio11", [12] = "dio12", [13] = "dio13",
            [14] = "dio14", [15] = "dio15",
          },
        },
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true}, {is = "Boolean"},
        {is = "Labels", labels = {[0] = "none", [105] = "input", [111] = "output"}},
        {is = "Number", scale = 1, offset = 0, limits = {{0, 73}}, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits = {{0, 16}}, limits_bind_reads = true},
        {
          is = "Labels",
          labels = {
            [0] = "none", [1] = "serial_number", [2] = "system_label", [3] = "product_name", [6] = "full_scale",
            [7] = "zero_scale", [39] = "alarm1_level", [40] = "alarm2_level", [41] = "alarm3_level",
            [42] = "stel_level", [43] = "ltel_level", [44] = "rate_level", [102] = "gas_name", [103] = "tag_name",
            [104] = "gas_unit", [105] = "peak", [106] = "calibration_interval", [107] = "calibration_due",
            [121] = "instrument_information", [122] = "instrument_name", [123] = "device_serial_number", [124] = "euid",
            [125] = "protocol_version", [126] = "sensor_count", [127] = "enabled_sensors", [128] = "update_interval",
            [129] = "dio_masks", [130] = "sensor_information", [131] = "low_low_limit", [132] = "over_range_limit",
            [133] = "stel_limit", [134] = "twa_limit",
          },
        },
        {
          is = "Labels",
          labels = {[0] = "success", [1] = "not_permitted", [2] = "communication_failure", [67] = "invalid_channel_or_sensor"},
        },
        {is = "Boolean"}, {is = "Number", scale = 1, offset = 0, limits = {{1, 8}}},
        {is = "Choice", on = "command.N.code", cases = {[25] = 43, [26] = 43}, otherwise = 38},
        {is = "Number", scale = 1, offset = 0, limits = {{0, 16}}, limits_bind_reads = true},
        {
          is = "Labels",
          labels = {
            [0] = "none", [23] = "acknowledge_alarms", [24] = "reset_alarms", [25] = "set_inhibit",
            [26] = "clear_inhibit",
          },
        },
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true}, {is = "Text"}, {is = "Text"}, {is = "Text"},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true}, {is = "Text"}, {is = "Text"}, {is = "Text"},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Labels", labels = {[0] = "detector", [1] = "relay"}},
        {
          is = "Flags",
          labels = {[1] = "gps", [2] = "secure_protocol", [3] = "full_function_modem", [4] = "power_saving", [5] = "dio"},
          ignore = {[0] = true},
        },
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true}, {is = "Text"}, {is = "Text"}, {is = "Text"},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits = {{1, 2}}, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits = {{0, 12}}, limits_bind_reads = true},
        {
          is = "Flags",
          labels = {
            [0] = "sensor1", [1] = "sensor2", [2] = "sensor3", [3] = "sensor4", [4] = "sensor5", [5] = "sensor6",
            [6] = "sensor7", [7] = "sensor8", [8] = "sensor9", [9] = "sensor10", [10] = "sensor11", [11] = "sensor12",
            [12] = "sensor13", [13] = "sensor14", [14] = "sensor15", [15] = "sensor16",
          },
        },
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, unit_from = "channel.N.sensor.S.unit", limits_bind_reads = true},
      },
      families = {
        ["system.summary"] = {
          text = "touchpoint.system.summary",
          flags = {
            {"twa_alarm", "touchpoint.system.summary.twa_alarm"},
            {"stel_alarm", "touchpoint.system.summary.stel_alarm"}, {"alarm3", "touchpoint.system.summary.alarm3"},
            {"alarm2", "touchpoint.system.summary.alarm2"}, {"alarm1", "touchpoint.system.summary.alarm1"},
            {"inhibit", "touchpoint.system.summary.inhibit"}, {"fault", "touchpoint.system.summary.fault"},
          },
        },
        ["system.summary2"] = {
          text = "touchpoint.system.summary2",
          flags = {
            {"twa_alarm", "touchpoint.system.summary2.twa_alarm"},
            {"stel_alarm", "touchpoint.system.summary2.stel_alarm"}, {"alarm3", "touchpoint.system.summary2.alarm3"},
            {"alarm2", "touchpoint.system.summary2.alarm2"}, {"alarm1", "touchpoint.system.summary2.alarm1"},
            {"inhibit", "touchpoint.system.summary2.inhibit"}, {"fault", "touchpoint.system.summary2.fault"},
          },
        },
        ["channel.#.status"] = {
          text = "touchpoint.channel.status",
          flags = {
            {"twa_alarm", "touchpoint.channel.status.twa_alarm"},
            {"stel_alarm", "touchpoint.channel.status.stel_alarm"}, {"alarm3", "touchpoint.channel.status.alarm3"},
            {"alarm2", "touchpoint.channel.status.alarm2"}, {"alarm1", "touchpoint.channel.status.alarm1"},
            {"inhibit", "touchpoint.channel.status.inhibit"}, {"fault", "touchpoint.channel.status.fault"},
            {"analogue", "touchpoint.channel.status.analogue"}, {"enabled", "touchpoint.channel.status.enabled"},
            {"online", "touchpoint.channel.status.online"}, {"warning", "touchpoint.channel.status.warning"},
            {"acknowledged", "touchpoint.channel.status.acknowledged"},
          },
          indices = {"touchpoint.channel.index"},
        },
        ["system.error"] = {text = "touchpoint.system.error"},
        ["system.power_source"] = {text = "touchpoint.system.power_source"},
        ["system.power_level"] = {number = "touchpoint.system.power_level"},
        ["system.monitor_available"] = {boolean = "touchpoint.system.monitor_available"},
        ["system.online_count"] = {number = "touchpoint.system.online_count"},
        ["system.online_threshold"] = {number = "touchpoint.system.online_threshold"},
        ["system.main_relays"] = {
          text = "touchpoint.system.main_relays",
          flags = {
            {"system", "touchpoint.system.main_relays.system"}, {"relay1", "touchpoint.system.main_relays.relay1"},
            {"relay2", "touchpoint.system.main_relays.relay2"},
          },
        },
        ["system.module_relays"] = {
          text = "touchpoint.system.module_relays",
          flags = {
            {"relay1", "touchpoint.system.module_relays.relay1"}, {"relay2", "touchpoint.system.module_relays.relay2"},
            {"relay3", "touchpoint.system.module_relays.relay3"}, {"relay4", "touchpoint.system.module_relays.relay4"},
            {"relay5", "touchpoint.system.module_relays.relay5"}, {"relay6", "touchpoint.system.module_relays.relay6"},
            {"relay7", "touchpoint.system.module_relays.relay7"}, {"relay8", "touchpoint.system.module_relays.relay8"},
            {"relay9", "touchpoint.system.module_relays.relay9"},
            {"relay10", "touchpoint.system.module_relays.relay10"},
            {"relay11", "touchpoint.system.module_relays.relay11"},
            {"relay12", "touchpoint.system.module_relays.relay12"},
          },
        },
        ["system.settings"] = {
          text = "touchpoint.system.settings",
          flags = {{"monitor_portables", "touchpoint.system.settings.monitor_portables"}},
        },
        ["channel.#.percent"] = {number = "touchpoint.channel.percent", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.percent"] = {
          number = "touchpoint.channel.sensor.percent", text = "touchpoint.channel.sensor.percent.text",
          flags = {
            {"relay1", "touchpoint.channel.sensor.percent.relay1"},
            {"relay2", "touchpoint.channel.sensor.percent.relay2"},
            {"relay3", "touchpoint.channel.sensor.percent.relay3"},
            {"relay4", "touchpoint.channel.sensor.percent.relay4"},
            {"relay5", "touchpoint.channel.sensor.percent.relay5"},
          },
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.state"] = {text = "touchpoint.channel.state", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.state"] = {
          text = "touchpoint.channel.sensor.state",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.level"] = {number = "touchpoint.channel.level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.level"] = {
          number = "touchpoint.channel.sensor.level", text = "touchpoint.channel.sensor.level.text",
          flags = {
            {"relay1", "touchpoint.channel.sensor.level.relay1"}, {"relay2", "touchpoint.channel.sensor.level.relay2"},
            {"relay3", "touchpoint.channel.sensor.level.relay3"}, {"relay4", "touchpoint.channel.sensor.level.relay4"},
            {"relay5", "touchpoint.channel.sensor.level.relay5"},
          },
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.device_error"] = {
          text = "touchpoint.channel.device_error",
          flags = {
            {"battery_low", "touchpoint.channel.device_error.battery_low"},
            {"pump_stall", "touchpoint.channel.device_error.pump_stall"},
            {"memory_full", "touchpoint.channel.device_error.memory_full"},
            {"sensor_alarm", "touchpoint.channel.device_error.sensor_alarm"},
            {"unit_failure", "touchpoint.channel.device_error.unit_failure"},
            {"panic", "touchpoint.channel.device_error.panic"},
          },
          indices = {"touchpoint.channel.index"},
        },
        ["channel.#.man_down"] = {text = "touchpoint.channel.man_down", indices = {"touchpoint.channel.index"}},
        ["channel.#.power_source"] = {text = "touchpoint.channel.power_source", indices = {"touchpoint.channel.index"}},
        ["channel.#.power_level"] = {number = "touchpoint.channel.power_level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.error"] = {
          text = "touchpoint.channel.sensor.error",
          flags = {
            {"over_range", "touchpoint.channel.sensor.error.over_range"},
            {"max", "touchpoint.channel.sensor.error.max"},
            {"sensor_failure", "touchpoint.channel.sensor.error.sensor_failure"},
            {"high_limit", "touchpoint.channel.sensor.error.high_limit"},
            {"low_limit", "touchpoint.channel.sensor.error.low_limit"},
            {"stel_limit", "touchpoint.channel.sensor.error.stel_limit"},
            {"twa_limit", "touchpoint.channel.sensor.error.twa_limit"},
            {"drift", "touchpoint.channel.sensor.error.drift"},
          },
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.parent_address"] = {number = "touchpoint.channel.parent_address", indices = {"touchpoint.channel.index"}},
        ["channel.#.gps_x"] = {number = "touchpoint.channel.gps_x", indices = {"touchpoint.channel.index"}},
        ["channel.#.gps_y"] = {number = "touchpoint.channel.gps_y", indices = {"touchpoint.channel.index"}},
        ["channel.#.dio_status"] = {
          text = "touchpoint.channel.dio_status",
          flags = {
            {"dio0", "touchpoint.channel.dio_status.dio0"}, {"dio1", "touchpoint.channel.dio_status.dio1"},
            {"dio2", "touchpoint.channel.dio_status.dio2"}, {"dio3", "touchpoint.channel.dio_status.dio3"},
            {"dio4", "touchpoint.channel.dio_status.dio4"}, {"dio5", "touchpoint.channel.dio_status.dio5"},
            {"dio6", "touchpoint.channel.dio_status.dio6"}, {"dio7", "touchpoint.channel.dio_status.dio7"},
            {"dio8", "touchpoint.channel.dio_status.dio8"}, {"dio9", "touchpoint.channel.dio_status.dio9"},
            {"dio10", "touchpoint.channel.dio_status.dio10"}, {"dio11", "touchpoint.channel.dio_status.dio11"},
            {"dio12", "touchpoint.channel.dio_status.dio12"}, {"dio13", "touchpoint.channel.dio_status.dio13"},
            {"dio14", "touchpoint.channel.dio_status.dio14"}, {"dio15", "touchpoint.channel.dio_status.dio15"},
          },
          indices = {"touchpoint.channel.index"},
        },
        ["channel.#.rcm_signal"] = {number = "touchpoint.channel.rcm_signal", indices = {"touchpoint.channel.index"}},
        ["channel.#.config_set_count"] = {number = "touchpoint.channel.config_set_count", indices = {"touchpoint.channel.index"}},
        ["query.#.active"] = {boolean = "touchpoint.query.active", indices = {"touchpoint.query.index"}},
        ["query.#.channel_type"] = {text = "touchpoint.query.channel_type", indices = {"touchpoint.query.index"}},
        ["query.#.channel"] = {number = "touchpoint.query.channel", indices = {"touchpoint.query.index"}},
        ["query.#.sensor"] = {number = "touchpoint.query.sensor", indices = {"touchpoint.query.index"}},
        ["query.#.code"] = {text = "touchpoint.query.code", indices = {"touchpoint.query.index"}},
        ["query.#.result"] = {text = "touchpoint.query.result", indices = {"touchpoint.query.index"}},
        ["command.#.active"] = {boolean = "touchpoint.command.active", indices = {"touchpoint.command.index"}},
        ["command.#.channel_type"] = {text = "touchpoint.command.channel_type", indices = {"touchpoint.command.index"}},
        ["command.#.channel"] = {number = "touchpoint.command.channel", indices = {"touchpoint.command.index"}},
        ["command.#.sensor"] = {number = "touchpoint.command.sensor", indices = {"touchpoint.command.index"}},
        ["command.#.code"] = {text = "touchpoint.command.code", indices = {"touchpoint.command.index"}},
        ["command.#.data"] = {number = "touchpoint.command.data", indices = {"touchpoint.command.index"}},
        ["command.#.result"] = {text = "touchpoint.command.result", indices = {"touchpoint.command.index"}},
        ["system.serial_number"] = {text = "touchpoint.system.serial_number"},
        ["system.label"] = {text = "touchpoint.system.label"},
        ["system.product_name"] = {text = "touchpoint.system.product_name"},
        ["channel.#.full_scale"] = {number = "touchpoint.channel.full_scale", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.full_scale"] = {
          number = "touchpoint.channel.sensor.full_scale",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.zero_scale"] = {number = "touchpoint.channel.zero_scale", indices = {"touchpoint.channel.index"}},
        ["channel.#.alarm1_level"] = {number = "touchpoint.channel.alarm1_level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.alarm1_level"] = {
          number = "touchpoint.channel.sensor.alarm1_level",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.alarm2_level"] = {number = "touchpoint.channel.alarm2_level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.alarm2_level"] = {
          number = "touchpoint.channel.sensor.alarm2_level",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.alarm3_level"] = {number = "touchpoint.channel.alarm3_level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.alarm3_level"] = {
          number = "touchpoint.channel.sensor.alarm3_level",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.stel_level"] = {number = "touchpoint.channel.stel_level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.stel_level"] = {
          number = "touchpoint.channel.sensor.stel_level",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.ltel_level"] = {number = "touchpoint.channel.ltel_level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.ltel_level"] = {
          number = "touchpoint.channel.sensor.ltel_level",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.rate_level"] = {number = "touchpoint.channel.rate_level", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.rate_level"] = {
          number = "touchpoint.channel.sensor.rate_level",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.gas_name"] = {text = "touchpoint.channel.gas_name", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.gas_name"] = {
          text = "touchpoint.channel.sensor.gas_name",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.tag_name"] = {text = "touchpoint.channel.tag_name", indices = {"touchpoint.channel.index"}},
        ["channel.#.unit"] = {text = "touchpoint.channel.unit", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor.#.unit"] = {
          text = "touchpoint.channel.sensor.unit",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.peak"] = {number = "touchpoint.channel.peak", indices = {"touchpoint.channel.index"}},
        ["channel.#.calibration_interval"] = {number = "touchpoint.channel.calibration_interval", indices = {"touchpoint.channel.index"}},
        ["channel.#.calibration_due"] = {number = "touchpoint.channel.calibration_due", indices = {"touchpoint.channel.index"}},
        ["channel.#.kind"] = {text = "touchpoint.channel.kind", indices = {"touchpoint.channel.index"}},
        ["channel.#.features"] = {
          text = "touchpoint.channel.features",
          flags = {
            {"gps", "touchpoint.channel.features.gps"},
            {"secure_protocol", "touchpoint.channel.features.secure_protocol"},
            {"full_function_modem", "touchpoint.channel.features.full_function_modem"},
            {"power_saving", "touchpoint.channel.features.power_saving"}, {"dio", "touchpoint.channel.features.dio"},
          },
          indices = {"touchpoint.channel.index"},
        },
        ["channel.#.family_id"] = {number = "touchpoint.channel.family_id", indices = {"touchpoint.channel.index"}},
        ["channel.#.model_id"] = {number = "touchpoint.channel.model_id", indices = {"touchpoint.channel.index"}},
        ["channel.#.hardware_id"] = {number = "touchpoint.channel.hardware_id", indices = {"touchpoint.channel.index"}},
        ["channel.#.firmware_id"] = {number = "touchpoint.channel.firmware_id", indices = {"touchpoint.channel.index"}},
        ["channel.#.firmware_version"] = {text = "touchpoint.channel.firmware_version", indices = {"touchpoint.channel.index"}},
        ["channel.#.instrument_name"] = {text = "touchpoint.channel.instrument_name", indices = {"touchpoint.channel.index"}},
        ["channel.#.serial_number"] = {text = "touchpoint.channel.serial_number", indices = {"touchpoint.channel.index"}},
        ["channel.#.euid"] = {number = "touchpoint.channel.euid", indices = {"touchpoint.channel.index"}},
        ["channel.#.protocol_version"] = {number = "touchpoint.channel.protocol_version", indices = {"touchpoint.channel.index"}},
        ["channel.#.sensor_count"] = {number = "touchpoint.channel.sensor_count", indices = {"touchpoint.channel.index"}},
        ["channel.#.enabled_sensors"] = {
          text = "touchpoint.channel.enabled_sensors",
          flags = {
            {"sensor1", "touchpoint.channel.enabled_sensors.sensor1"},
            {"sensor2", "touchpoint.channel.enabled_sensors.sensor2"},
            {"sensor3", "touchpoint.channel.enabled_sensors.sensor3"},
            {"sensor4", "touchpoint.channel.enabled_sensors.sensor4"},
            {"sensor5", "touchpoint.channel.enabled_sensors.sensor5"},
            {"sensor6", "touchpoint.channel.enabled_sensors.sensor6"},
            {"sensor7", "touchpoint.channel.enabled_sensors.sensor7"},
            {"sensor8", "touchpoint.channel.enabled_sensors.sensor8"},
            {"sensor9", "touchpoint.channel.enabled_sensors.sensor9"},
            {"sensor10", "touchpoint.channel.enabled_sensors.sensor10"},
            {"sensor11", "touchpoint.channel.enabled_sensors.sensor11"},
            {"sensor12", "touchpoint.channel.enabled_sensors.sensor12"},
            {"sensor13", "touchpoint.channel.enabled_sensors.sensor13"},
            {"sensor14", "touchpoint.channel.enabled_sensors.sensor14"},
            {"sensor15", "touchpoint.channel.enabled_sensors.sensor15"},
            {"sensor16", "touchpoint.channel.enabled_sensors.sensor16"},
          },
          indices = {"touchpoint.channel.index"},
        },
        ["channel.#.update_interval"] = {number = "touchpoint.channel.update_interval", indices = {"touchpoint.channel.index"}},
        ["channel.#.dio_inputs"] = {
          text = "touchpoint.channel.dio_inputs",
          flags = {
            {"dio0", "touchpoint.channel.dio_inputs.dio0"}, {"dio1", "touchpoint.channel.dio_inputs.dio1"},
            {"dio2", "touchpoint.channel.dio_inputs.dio2"}, {"dio3", "touchpoint.channel.dio_inputs.dio3"},
            {"dio4", "touchpoint.channel.dio_inputs.dio4"}, {"dio5", "touchpoint.channel.dio_inputs.dio5"},
            {"dio6", "touchpoint.channel.dio_inputs.dio6"}, {"dio7", "touchpoint.channel.dio_inputs.dio7"},
            {"dio8", "touchpoint.channel.dio_inputs.dio8"}, {"dio9", "touchpoint.channel.dio_inputs.dio9"},
            {"dio10", "touchpoint.channel.dio_inputs.dio10"}, {"dio11", "touchpoint.channel.dio_inputs.dio11"},
            {"dio12", "touchpoint.channel.dio_inputs.dio12"}, {"dio13", "touchpoint.channel.dio_inputs.dio13"},
            {"dio14", "touchpoint.channel.dio_inputs.dio14"}, {"dio15", "touchpoint.channel.dio_inputs.dio15"},
          },
          indices = {"touchpoint.channel.index"},
        },
        ["channel.#.dio_outputs"] = {
          text = "touchpoint.channel.dio_outputs",
          flags = {
            {"dio0", "touchpoint.channel.dio_outputs.dio0"}, {"dio1", "touchpoint.channel.dio_outputs.dio1"},
            {"dio2", "touchpoint.channel.dio_outputs.dio2"}, {"dio3", "touchpoint.channel.dio_outputs.dio3"},
            {"dio4", "touchpoint.channel.dio_outputs.dio4"}, {"dio5", "touchpoint.channel.dio_outputs.dio5"},
            {"dio6", "touchpoint.channel.dio_outputs.dio6"}, {"dio7", "touchpoint.channel.dio_outputs.dio7"},
            {"dio8", "touchpoint.channel.dio_outputs.dio8"}, {"dio9", "touchpoint.channel.dio_outputs.dio9"},
            {"dio10", "touchpoint.channel.dio_outputs.dio10"}, {"dio11", "touchpoint.channel.dio_outputs.dio11"},
            {"dio12", "touchpoint.channel.dio_outputs.dio12"}, {"dio13", "touchpoint.channel.dio_outputs.dio13"},
            {"dio14", "touchpoint.channel.dio_outputs.dio14"}, {"dio15", "touchpoint.channel.dio_outputs.dio15"},
          },
          indices = {"touchpoint.channel.index"},
        },
        ["channel.#.sensor.#.sensor_id"] = {
          number = "touchpoint.channel.sensor.sensor_id",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.unit_id"] = {
          number = "touchpoint.channel.sensor.unit_id",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.gas_id"] = {
          number = "touchpoint.channel.sensor.gas_id",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.decimal_point"] = {
          number = "touchpoint.channel.sensor.decimal_point",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.detection_mode"] = {
          number = "touchpoint.channel.sensor.detection_mode",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.low_low_limit"] = {
          number = "touchpoint.channel.sensor.low_low_limit",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.over_range_limit"] = {
          number = "touchpoint.channel.sensor.over_range_limit",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.stel_limit"] = {
          number = "touchpoint.channel.sensor.stel_limit",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["channel.#.sensor.#.twa_limit"] = {
          number = "touchpoint.channel.sensor.twa_limit",
          indices = {"touchpoint.channel.index", "touchpoint.channel.sensor.index"},
        },
        ["system.summary.twa_alarm"] = {boolean = "touchpoint.system.summary.twa_alarm"},
        ["system.summary.stel_alarm"] = {boolean = "touchpoint.system.summary.stel_alarm"},
        ["system.summary.alarm3"] = {boolean = "touchpoint.system.summary.alarm3"},
        ["system.summary.alarm2"] = {boolean = "touchpoint.system.summary.alarm2"},
        ["system.summary.alarm1"] = {boolean = "touchpoint.system.summary.alarm1"},
        ["system.summary.inhibit"] = {boolean = "touchpoint.system.summary.inhibit"},
        ["system.summary.fault"] = {boolean = "touchpoint.system.summary.fault"},
        ["system.summary2.twa_alarm"] = {boolean = "touchpoint.system.summary2.twa_alarm"},
        ["system.summary2.stel_alarm"] = {boolean = "touchpoint.system.summary2.stel_alarm"},
        ["system.summary2.alarm3"] = {boolean = "touchpoint.system.summary2.alarm3"},
        ["system.summary2.alarm2"] = {boolean = "touchpoint.system.summary2.alarm2"},
        ["system.summary2.alarm1"] = {boolean = "touchpoint.system.summary2.alarm1"},
        ["system.summary2.inhibit"] = {boolean = "touchpoint.system.summary2.inhibit"},
        ["system.summary2.fault"] = {boolean = "touchpoint.system.summary2.fault"},
        ["channel.#.status.twa_alarm"] = {boolean = "touchpoint.channel.status.twa_alarm", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.stel_alarm"] = {boolean = "touchpoint.channel.status.stel_alarm", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.alarm3"] = {boolean = "touchpoint.channel.status.alarm3", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.alarm2"] = {boolean = "touchpoint.channel.status.alarm2", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.alarm1"] = {boolean = "touchpoint.channel.status.alarm1", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.inhibit"] = {boolean = "touchpoint.channel.status.inhibit", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.fault"] = {boolean = "touchpoint.channel.status.fault", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.analogue"] = {boolean = "touchpoint.channel.status.analogue", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.enabled"] = {boolean = "touchpoint.channel.status.enabled", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.online"] = {boolean = "touchpoint.channel.status.online", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.warning"] = {boolean = "touchpoint.channel.status.warning", indices = {"touchpoint.channel.index"}},
        ["channel.#.status.acknowledged"] = {boolean = "touchpoint.channel.status.acknowledged", indices = {"touchpoint.channel.index"}},
      },
    },
    {
      source = "vortex", read_with = {}, name = "vortex", addressing = "objects",
      exceptions = {
        [1] = "the panel has only functions 3 and 16",
        [2] = "a register is beyond the map, closed to this master, or read-only",
        [3] = "the data has the wrong size for its register, or is out of range",
        [4] = "the request was right, but the panel has just become faulty",
        [6] = "the request was right, but the panel cannot act on it now, as when its FRAM is busy",
      },
      options = {gaps = {"word", "skip"}}, volatile = {}, unused = {},
      points = {
        {
          pattern = "system.unit_type", table = "holding", type = {kind = "text", length = 8}, meaning = 1,
          access = "r", runs = {{{0, 1}, 1}},
        },
        {
          pattern = "system.accept_reset", table = "holding", type = {kind = "uint", length = 1}, meaning = 2,
          access = "w", runs = {{{1, 9}, 1}},
        },
        {
          pattern = "system.status", table = "holding", type = {kind = "uint", length = 1}, meaning = 3, access = "r",
          runs = {{{2, 12}, 1}},
        },
        {
          pattern = "system.power_status", table = "holding", type = {kind = "uint", length = 1}, meaning = 4,
          access = "r", runs = {{{3, 13}, 1}},
        },
        {
          pattern = "system.fault_inhibit", table = "holding", type = {kind = "uint", length = 1}, meaning = 5,
          access = "rw", runs = {{{4, 17}, 1}},
        },
        {
          pattern = "system.sounder_inhibit", table = "holding", type = {kind = "uint", length = 1}, meaning = 6,
          access = "rw", runs = {{{5, 18}, 1}},
        },
        {
          pattern = "system.serial_number", table = "holding", type = {kind = "text", length = 8}, meaning = 7,
          access = "r", runs = {{{6, 33}, 1}},
        },
        {
          pattern = "system.name", table = "holding", type = {kind = "text", length = 8}, meaning = 8, access = "r",
          runs = {{{7, 34}, 1}},
        },
        {
          pattern = "system.detector_count", table = "holding", type = {kind = "uint", length = 1}, meaning = 9,
          access = "r", runs = {{{8, 39}, 1}},
        },
        {
          pattern = "system.output_count", table = "holding", type = {kind = "uint", length = 1}, meaning = 10,
          access = "r", runs = {{{9, 40}, 1}},
        },
        {
          pattern = "detector.N.enabled", table = "holding", type = {kind = "uint", length = 1}, meaning = 11,
          access = "r", learnt_in_turn = 1, runs = {{{10, 110, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.type", table = "holding", type = {kind = "uint", length = 1}, meaning = 12,
          access = "r", learnt_in_turn = 1, runs = {{{11, 111, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.alarm1_level", table = "holding", type = {kind = "int", length = 1}, meaning = 72,
          access = "r", runs = {{{12, 114, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.alarm1_rising", table = "holding", type = {kind = "uint", length = 1}, meaning = 73,
          access = "r", runs = {{{13, 115, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.alarm2_level", table = "holding", type = {kind = "int", length = 1}, meaning = 133,
          access = "r", runs = {{{14, 116, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.alarm2_rising", table = "holding", type = {kind = "uint", length = 1}, meaning = 134,
          access = "r", runs = {{{15, 117, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.alarm3_level", table = "holding", type = {kind = "int", length = 1}, meaning = 194,
          access = "r", runs = {{{16, 118, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.alarm3_rising", table = "holding", type = {kind = "uint", length = 1}, meaning = 195,
          access = "r", runs = {{{17, 119, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.units", table = "holding", type = {kind = "uint", length = 1}, meaning = 198,
          access = "r", learnt_in_turn = 1, runs = {{{18, 122, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.range", table = "holding", type = {kind = "uint", length = 1}, meaning = 201,
          access = "r", learnt_in_turn = 1, runs = {{{19, 123, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.identity", table = "holding", type = {kind = "text", length = 4}, meaning = 202,
          access = "r", runs = {{{20, 126, 1}, 12, {11, 20, 1}}},
        },
        {
          pattern = "detector.N.level", table = "holding", type = {kind = "int", length = 1}, meaning = 323,
          access = "r", runs = {{{142, 3000, 1}, 12, {4, 10, 1}}},
        },
        {
          pattern = "detector.N.status", table = "holding", type = {kind = "uint", length = 1}, meaning = 326,
          access = "r", runs = {{{143, 3001, 1}, 12, {4, 10, 1}}},
        },
        {
          pattern = "detector.N.fire_loop", table = "holding", type = {kind = "uint", length = 1}, meaning = 327,
          access = "r", width = 3, when = {{on = "detector.N.type", values = {[8] = true}}},
          runs = {{{144, 3001, 1}, 12, {4, 10, 1}}},
        },
        {
          pattern = "detector.N.inhibit", table = "holding", type = {kind = "uint", length = 1}, meaning = 328,
          access = "w", runs = {{{145, 3004, 1}, 12, {4, 10, 1}}},
        },
      },
      polls = {}, queries = {},
      meanings = {
        {is = "Text"}, {is = "Number", scale = 1, offset = 0, limits_bind_reads = true},
        {
          is = "Flags",
          labels = {
            [0] = "channel_test", [1] = "jump_hold", [2] = "system_fault", [3] = "battery_fault", [4] = "fram_fault",
            [5] = "internal_i2c_fault", [6] = "display_fault", [7] = "power_monitor_fault", [8] = "external_i2c_fault",
            [9] = "relay_board_fault",
          },
          alerts = {
            system_fault = "fault", battery_fault = "fault", fram_fault = "fault", internal_i2c_fault = "fault",
            display_fault = "fault", power_monitor_fault = "fault", external_i2c_fault = "fault",
            relay_board_fault = "fault",
          },
        },
        {
          is = "Labels",
          labels = {
            [0] = "ok", [1] = "battery_low", [2] = "main_supply_fail", [3] = "battery_disconnected",
            [4] = "main_supply_fail_battery_low", [5] = "no_comms_to_power_card",
          },
          alerts = {
            battery_low = "fault", main_supply_fail = "fault", battery_disconnected = "fault",
            main_supply_fail_battery_low = "fault", no_comms_to_power_card = "fault",
          },
        },
        {is = "Boolean", alert = "inhibit"}, {is = "Boolean", alert = "inhibit"}, {is = "Text"}, {is = "Text"},
        {is = "Number", scale = 1, offset = 0, limits = {{1, 12}}, limits_bind_reads = true},
        {is = "Number", scale = 1, offset = 0, limits = {{1, 32}}, limits_bind_reads = true}, {is = "Boolean"},
        {is = "Labels", labels = {[0] = "not_configured", [6] = "gas", [8] = "fire"}},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits_bind_reads = true,
          note = "the detector is not configured",
        },
        {is = "Number", scale = 0.001, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true,
          note = "relative: the detector's range and units are not known",
        },
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 14, [10] = 15, [11] = 16, [12] = 17, [13] = 18, [14] = 19, [15] = 20, [16] = 21, [17] = 22, [18] = 23,
            [19] = 24, [20] = 25, [21] = 26, [22] = 27, [23] = 28, [24] = 29, [25] = 30,
          },
          otherwise = 31,
        },
        {is = "Number", scale = 0.001, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 33, [10] = 34, [11] = 35, [12] = 36, [13] = 37, [14] = 38, [15] = 39, [16] = 40, [17] = 41, [18] = 42,
            [19] = 43, [20] = 44, [21] = 45, [22] = 46, [23] = 47, [24] = 48, [25] = 49,
          },
          otherwise = 31,
        },
        {is = "Number", scale = 0.001, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 51, [10] = 52, [11] = 53, [12] = 54, [13] = 55, [14] = 56, [15] = 57, [16] = 58, [17] = 59, [18] = 60,
            [19] = 61, [20] = 62, [21] = 63, [22] = 64, [23] = 65, [24] = 66, [25] = 67,
          },
          otherwise = 31,
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 32, [1] = 50, [2] = 68}, otherwise = 31},
        {
          is = "Number", scale = 0.06, unit = "mA", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true,
          note = "fire detector: the open circuit level",
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 32, [1] = 50, [2] = 68, [3] = 70}, otherwise = 31},
        {is = "Choice", on = "detector.N.type", cases = {[0] = 13, [6] = 69, [8] = 70}, otherwise = 71},
        {is = "Boolean"},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits_bind_reads = true,
          note = "the detector is not configured",
        },
        {is = "Number", scale = 0.001, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true,
          note = "relative: the detector's range and units are not known",
        },
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 75, [10] = 76, [11] = 77, [12] = 78, [13] = 79, [14] = 80, [15] = 81, [16] = 82, [17] = 83, [18] = 84,
            [19] = 85, [20] = 86, [21] = 87, [22] = 88, [23] = 89, [24] = 90, [25] = 91,
          },
          otherwise = 92,
        },
        {is = "Number", scale = 0.001, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 94, [10] = 95, [11] = 96, [12] = 97, [13] = 98, [14] = 99, [15] = 100, [16] = 101, [17] = 102,
            [18] = 103, [19] = 104, [20] = 105, [21] = 106, [22] = 107, [23] = 108, [24] = 109, [25] = 110,
          },
          otherwise = 92,
        },
        {is = "Number", scale = 0.001, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 112, [10] = 113, [11] = 114, [12] = 115, [13] = 116, [14] = 117, [15] = 118, [16] = 119, [17] = 120,
            [18] = 121, [19] = 122, [20] = 123, [21] = 124, [22] = 125, [23] = 126, [24] = 127, [25] = 128,
          },
          otherwise = 92,
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 93, [1] = 111, [2] = 129}, otherwise = 92},
        {
          is = "Number", scale = 0.06, unit = "mA", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true,
          note = "fire detector: the fire level",
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 93, [1] = 111, [2] = 129, [3] = 131}, otherwise = 92},
        {is = "Choice", on = "detector.N.type", cases = {[0] = 74, [6] = 130, [8] = 131}, otherwise = 132},
        {is = "Boolean"},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits_bind_reads = true,
          note = "the detector is not configured",
        },
        {is = "Number", scale = 0.001, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%LEL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true,
          note = "relative: the detector's range and units are not known",
        },
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 136, [10] = 137, [11] = 138, [12] = 139, [13] = 140, [14] = 141, [15] = 142, [16] = 143, [17] = 144,
            [18] = 145, [19] = 146, [20] = 147, [21] = 148, [22] = 149, [23] = 150, [24] = 151, [25] = 152,
          },
          otherwise = 153,
        },
        {is = "Number", scale = 0.001, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%VOL", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 155, [10] = 156, [11] = 157, [12] = 158, [13] = 159, [14] = 160, [15] = 161, [16] = 162, [17] = 163,
            [18] = 164, [19] = 165, [20] = 166, [21] = 167, [22] = 168, [23] = 169, [24] = 170, [25] = 171,
          },
          otherwise = 153,
        },
        {is = "Number", scale = 0.001, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "ppm", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 173, [10] = 174, [11] = 175, [12] = 176, [13] = 177, [14] = 178, [15] = 179, [16] = 180, [17] = 181,
            [18] = 182, [19] = 183, [20] = 184, [21] = 185, [22] = 186, [23] = 187, [24] = 188, [25] = 189,
          },
          otherwise = 153,
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 154, [1] = 172, [2] = 190}, otherwise = 153},
        {
          is = "Number", scale = 0.06, unit = "mA", offset = 0, limits = {{0, 1000}}, limits_bind_reads = true,
          note = "fire detector: the short circuit level",
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 154, [1] = 172, [2] = 190, [3] = 192}, otherwise = 153},
        {is = "Choice", on = "detector.N.type", cases = {[0] = 135, [6] = 191, [8] = 192}, otherwise = 193},
        {is = "Boolean"},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true, note = "raw: the detector is not configured"},
        {is = "Labels", labels = {[0] = "percent_lel", [1] = "percent_vol", [2] = "ppm", [3] = "fire"}},
        {is = "Choice", on = "detector.N.type", cases = {[0] = 196}, otherwise = 197},
        {is = "Number", scale = 1, offset = 0, limits_bind_reads = true, note = "raw: the detector is not configured"},
        {
          is = "Lookup",
          numbers = {
            [9] = 1, [10] = 2, [11] = 2.5, [12] = 5, [13] = 10, [14] = 20, [15] = 25, [16] = 50, [17] = 100, [18] = 200,
            [19] = 250, [20] = 500, [21] = 1000, [22] = 2000, [23] = 2500, [24] = 5000, [25] = 10000,
          },
        },
        {is = "Choice", on = "detector.N.type", cases = {[0] = 199}, otherwise = 200}, {is = "Text"},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits_bind_reads = true,
          note = "the detector is not configured",
        },
        {
          is = "Number", scale = 0.001, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.002, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.0025, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.005, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.01, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.02, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.025, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.05, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.1, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.2, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.25, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.5, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 1.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 2.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 2.5, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 5.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 10.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 204, [10] = 205, [11] = 206, [12] = 207, [13] = 208, [14] = 209, [15] = 210, [16] = 211, [17] = 212,
            [18] = 213, [19] = 214, [20] = 215, [21] = 216, [22] = 217, [23] = 218, [24] = 219, [25] = 220,
          },
          otherwise = 221,
        },
        {
          is = "Number", scale = 0.001, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.002, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.0025, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.005, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.01, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.02, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.025, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.05, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.1, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.2, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.25, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.5, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 1.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 2.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 2.5, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 5.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 10.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 223, [10] = 224, [11] = 225, [12] = 226, [13] = 227, [14] = 228, [15] = 229, [16] = 230, [17] = 231,
            [18] = 232, [19] = 233, [20] = 234, [21] = 235, [22] = 236, [23] = 237, [24] = 238, [25] = 239,
          },
          otherwise = 221,
        },
        {
          is = "Number", scale = 0.001, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.002, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.0025, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.005, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.01, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.02, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.025, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.05, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.1, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.2, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.25, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 0.5, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 1.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 2.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 2.5, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 5.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Number", scale = 10.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 241, [10] = 242, [11] = 243, [12] = 244, [13] = 245, [14] = 246, [15] = 247, [16] = 248, [17] = 249,
            [18] = 250, [19] = 251, [20] = 252, [21] = 253, [22] = 254, [23] = 255, [24] = 256, [25] = 257,
          },
          otherwise = 221,
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 222, [1] = 240, [2] = 258}, otherwise = 221},
        {
          is = "Number", scale = 0.06, unit = "mA", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "disabled: the panel does not scan this detector",
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 222, [1] = 240, [2] = 258, [3] = 260}, otherwise = 221},
        {is = "Choice", on = "detector.N.type", cases = {[0] = 203, [6] = 259, [8] = 260}, otherwise = 261},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits_bind_reads = true,
          note = "the detector is not configured",
        },
        {is = "Number", scale = 0.001, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%LEL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {
          is = "Number", scale = 0.1, unit = "%FS", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true,
          note = "relative: the detector's range and units are not known",
        },
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 264, [10] = 265, [11] = 266, [12] = 267, [13] = 268, [14] = 269, [15] = 270, [16] = 271, [17] = 272,
            [18] = 273, [19] = 274, [20] = 275, [21] = 276, [22] = 277, [23] = 278, [24] = 279, [25] = 280,
          },
          otherwise = 281,
        },
        {is = "Number", scale = 0.001, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "%VOL", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 283, [10] = 284, [11] = 285, [12] = 286, [13] = 287, [14] = 288, [15] = 289, [16] = 290, [17] = 291,
            [18] = 292, [19] = 293, [20] = 294, [21] = 295, [22] = 296, [23] = 297, [24] = 298, [25] = 299,
          },
          otherwise = 281,
        },
        {is = "Number", scale = 0.001, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.002, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.0025, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.005, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.01, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.02, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.025, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.05, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.1, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.2, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.25, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 0.5, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 1.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 2.5, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 5.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Number", scale = 10.0, unit = "ppm", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {
          is = "Choice", on = "detector.N.range",
          cases = {
            [9] = 301, [10] = 302, [11] = 303, [12] = 304, [13] = 305, [14] = 306, [15] = 307, [16] = 308, [17] = 309,
            [18] = 310, [19] = 311, [20] = 312, [21] = 313, [22] = 314, [23] = 315, [24] = 316, [25] = 317,
          },
          otherwise = 281,
        },
        {is = "Choice", on = "detector.N.units", cases = {[0] = 282, [1] = 300, [2] = 318}, otherwise = 281},
        {is = "Number", scale = 0.06, unit = "mA", offset = 0, limits = {{-100, 1000}}, limits_bind_reads = true},
        {is = "Choice", on = "detector.N.units", cases = {[0] = 282, [1] = 300, [2] = 318, [3] = 320}, otherwise = 281},
        {is = "Choice", on = "detector.N.type", cases = {[0] = 263, [6] = 319, [8] = 320}, otherwise = 321},
        {is = "Choice", on = "detector.N.enabled", cases = {[0] = 262}, otherwise = 322},
        {
          is = "Flags",
          labels = {
            [0] = "alarm1", [1] = "alarm2", [2] = "alarm3", [3] = "inhibit", [4] = "low_info", [5] = "high_info",
            [6] = "low_end_fault", [7] = "high_end_fault", [8] = "i2c_fault", [9] = "controller_inhibit",
          },
          alerts = {
            alarm1 = "fault", alarm2 = "alarm", alarm3 = "fault", low_end_fault = "fault", high_end_fault = "fault",
            i2c_fault = "fault", inhibit = "inhibit", controller_inhibit = "inhibit",
          },
        },
        {
          is = "Flags",
          labels = {
            [0] = "alarm1", [1] = "alarm2", [2] = "alarm3", [3] = "inhibit", [4] = "low_info", [5] = "high_info",
            [6] = "low_end_fault", [7] = "high_end_fault", [8] = "i2c_fault", [9] = "controller_inhibit",
          },
          alerts = {
            alarm1 = "alarm", alarm2 = "alarm", alarm3 = "alarm", low_end_fault = "fault", high_end_fault = "fault",
            i2c_fault = "fault", inhibit = "inhibit", controller_inhibit = "inhibit",
          },
        },
        {is = "Choice", on = "detector.N.type", cases = {[8] = 324}, otherwise = 325},
        {is = "Flags", labels = {[0] = "open_circuit", [1] = "fire", [2] = "short_circuit"}}, {is = "Boolean"},
      },
      families = {
        ["system.unit_type"] = {text = "vortex.system.unit_type"},
        ["system.accept_reset"] = {number = "vortex.system.accept_reset"},
        ["system.status"] = {
          text = "vortex.system.status",
          flags = {
            {"channel_test", "vortex.system.status.channel_test"}, {"jump_hold", "vortex.system.status.jump_hold"},
            {"system_fault", "vortex.system.status.system_fault"},
            {"battery_fault", "vortex.system.status.battery_fault"}, {"fram_fault", "vortex.system.status.fram_fault"},
            {"internal_i2c_fault", "vortex.system.status.internal_i2c_fault"},
            {"display_fault", "vortex.system.status.display_fault"},
            {"power_monitor_fault", "vortex.system.status.power_monitor_fault"},
            {"external_i2c_fault", "vortex.system.status.external_i2c_fault"},
            {"relay_board_fault", "vortex.system.status.relay_board_fault"},
          },
        },
        ["system.power_status"] = {text = "vortex.system.power_status"},
        ["system.fault_inhibit"] = {boolean = "vortex.system.fault_inhibit"},
        ["system.sounder_inhibit"] = {boolean = "vortex.system.sounder_inhibit"},
        ["system.serial_number"] = {text = "vortex.system.serial_number"},
        ["system.name"] = {text = "vortex.system.name"},
        ["system.detector_count"] = {number = "vortex.system.detector_count"},
        ["system.output_count"] = {number = "vortex.system.output_count"},
        ["detector.#.enabled"] = {boolean = "vortex.detector.enabled", indices = {"vortex.detector.index"}},
        ["detector.#.type"] = {text = "vortex.detector.type", indices = {"vortex.detector.index"}},
        ["detector.#.alarm1_level"] = {number = "vortex.detector.alarm1_level", indices = {"vortex.detector.index"}},
        ["detector.#.alarm1_rising"] = {boolean = "vortex.detector.alarm1_rising", indices = {"vortex.detector.index"}},
        ["detector.#.alarm2_level"] = {number = "vortex.detector.alarm2_level", indices = {"vortex.detector.index"}},
        ["detector.#.alarm2_rising"] = {boolean = "vortex.detector.alarm2_rising", indices = {"vortex.detector.index"}},
        ["detector.#.alarm3_level"] = {number = "vortex.detector.alarm3_level", indices = {"vortex.detector.index"}},
        ["detector.#.alarm3_rising"] = {boolean = "vortex.detector.alarm3_rising", indices = {"vortex.detector.index"}},
        ["detector.#.units"] = {text = "vortex.detector.units", number = "vortex.detector.units.number", indices = {"vortex.detector.index"}},
        ["detector.#.range"] = {number = "vortex.detector.range", indices = {"vortex.detector.index"}},
        ["detector.#.identity"] = {text = "vortex.detector.identity", indices = {"vortex.detector.index"}},
        ["detector.#.level"] = {number = "vortex.detector.level", indices = {"vortex.detector.index"}},
        ["detector.#.status"] = {
          text = "vortex.detector.status",
          flags = {
            {"alarm1", "vortex.detector.status.alarm1"}, {"alarm2", "vortex.detector.status.alarm2"},
            {"alarm3", "vortex.detector.status.alarm3"}, {"inhibit", "vortex.detector.status.inhibit"},
            {"low_info", "vortex.detector.status.low_info"}, {"high_info", "vortex.detector.status.high_info"},
            {"low_end_fault", "vortex.detector.status.low_end_fault"},
            {"high_end_fault", "vortex.detector.status.high_end_fault"},
            {"i2c_fault", "vortex.detector.status.i2c_fault"},
            {"controller_inhibit", "vortex.detector.status.controller_inhibit"},
          },
          indices = {"vortex.detector.index"},
        },
        ["detector.#.fire_loop"] = {
          text = "vortex.detector.fire_loop",
          flags = {
            {"open_circuit", "vortex.detector.fire_loop.open_circuit"}, {"fire", "vortex.detector.fire_loop.fire"},
            {"short_circuit", "vortex.detector.fire_loop.short_circuit"},
          },
          indices = {"vortex.detector.index"},
        },
        ["detector.#.inhibit"] = {boolean = "vortex.detector.inhibit", indices = {"vortex.detector.index"}},
      },
    },
  },
}
end

-- Outside Wireshark, the modules can be tested alone.
if not Proto then
    return require
elseif pcall(Dissector.get, "rtutap") and Dissector.get("rtutap") then
    report_failure("rtutap: there are two copies of the plugin; this one is not used: " .. (__FILE__ or "?"))
else
    require("plugin")
end
