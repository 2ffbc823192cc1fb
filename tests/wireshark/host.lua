-- Stands in for Wireshark, so that the plugin can run under each version of Lua. It is as strict as Wireshark 4.4.
--
-- Usage: lua host.lua PLUGIN ORDER [DEVICES] < packets, where a packet is a line: link type, time, bytes in hex.
-- ORDER is `once`, or `backwards`: a first pass, then every packet again from the last, as when a user clicks about.
-- Each field that is added is a line: packet, name, offset, size, and its text in hex.
local plugin, order, devices = ...
local protocols, number, printing = {}, 0, false

local function nothing() end
local ANYTHING = setmetatable({}, { __index = function(self) return self end, __call = function(self) return self end })

local function whole(value)
    assert(type(value) == "number" and value == math.floor(value), "not a whole number: " .. tostring(value))
    return math.floor(value)
end

local function hex(data)
    return (data:gsub(".", function(char) return string.format("%02x", char:byte()) end))
end

local function range(data, at)
    local self = { at = at, len = function() return #data end }
    function self.range(_, from, size)
        size = size or #data - from
        assert(whole(from) >= 0 and whole(size) >= 0 and from + size <= #data, "Range is out of bounds")
        return range(data:sub(from + 1, from + size), at + from)
    end
    function self.raw(_, from, size)
        return from and self:range(from, size):raw() or data
    end
    function self.bytes()
        return self
    end
    self.tvb = self.bytes
    return self
end

local function shown(field, value, where)
    if field.kind == "bytes" then
        return hex(where:raw())
    elseif field.kind == "none" then
        return ""
    elseif field.kind == "string" or field.kind == "bool" then
        assert(type(value) == (field.kind == "bool" and "boolean" or "string"), field.name .. " got " .. type(value))
        return value == true and "True" or tostring(value)
    end
    value = value or tonumber(hex(where:raw()), 16)
    assert(field.kind == "double" or field.kind == "int32" or value >= 0, field.name .. " is negative")
    return string.format("%.15g", field.kind == "double" and value + 0 or whole(value))
end

local item = { visible = true }
function item.add(self, field, where, value)
    if type(where) ~= "table" then
        where, value = range("", 0), where
    end
    local text = field.kind and shown(field, value, where) or ""
    if printing then
        io.write(string.format("%d %s %d %d %s\n", number, field.name, where.at, where:len(), hex(text)))
    end
    return self
end
function item.set_text(self, ...)
    assert(select("#", ...) == 0 or not (...):find("[\0-\31]"), "a control character")
    return self
end
function item.add_proto_expert_info(self, _, ...)
    return self:set_text(...)
end
item.add_le, item.append_text = item.add, item.set_text
item.set_generated, item.set_hidden = item.set_text, item.set_text
function item.set_len(_, size)
    assert(whole(size) >= 0)
end

bit = bit32 or { bxor = load("return function(one, other) return one ~ other end")() }
base, frametype, expert, ProtoExpert, DissectorTable, wtap_encaps = ANYTHING, ANYTHING, ANYTHING, ANYTHING, ANYTHING, ANYTHING
register_postdissector, report_failure, Dissector = nothing, error, { get = nothing }
ByteArray = { new = function(data) return range(data, 0) end }
Pref = { string = function(_, default) return default end, range = function(_, default) return default end }
ProtoField = setmetatable({}, {
    __index = function(_, kind) return function(name) return { kind = kind, name = name } end end,
})
function Proto(name)
    protocols[name] = { name = name, prefs = {} }
    return protocols[name]
end

dofile(plugin)
protocols.rtutap.prefs.devices = devices or ""
protocols.rtutap.init()

local packets = {}
for line in io.lines() do
    local linktype, t, data = line:match("(%d+) (%S+) (%x*)")
    data = data:gsub("..", function(byte) return string.char(tonumber(byte, 16)) end)
    packets[#packets + 1] = { protocols[linktype == "147" and "rtutap_serial" or "rtutap"], tonumber(t), data }
end

local function dissect(first, last, step)
    for index = first, last, step do
        local protocol, t, data = table.unpack(packets[index])
        number = index
        protocol.dissector(range(data, 0), { number = index, abs_ts = t, cols = ANYTHING }, item)
    end
end

printing = order == "once"
dissect(1, #packets, 1)
printing = true
dissect(order == "once" and 0 or #packets, 1, -1)
