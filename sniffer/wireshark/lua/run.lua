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
        self.facts.depend_on_time = true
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
    if not exists or meanings.is_waiting(meaning, fact) then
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
