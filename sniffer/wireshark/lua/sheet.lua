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
