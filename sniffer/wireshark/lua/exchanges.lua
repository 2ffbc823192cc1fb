-- Follows a capture in its first pass: pairs, bindings, and what each unit has taught.
--
-- Each frame gets an entry, which holds all that is needed to explain it again later, in any order.
local Memory = require("memory")
local bindings = require("bindings")
local device = require("device")
local modbus = require("modbus")

local OPEN_REQUESTS, SHEETS_KEPT = 4096, 1000
local HOLE = {}

local Exchanges = {}
Exchanges.__index = Exchanges

-- `preferred` has the preference's bindings, by unit.
function Exchanges.new(preferred)
    local exchanges = { preferred = preferred, units = {}, moved = {}, strangers = {}, recorded = {}, open = {} }
    exchanges.moment, exchanges.sheets, exchanges.sheet_count = 0, {}, 0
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

function Exchanges:forget_open_requests()
    self.open = {}
end

-- Polling repeats itself: the same bytes mean the same, and teach nothing, while the unit's memory is the same.
function Exchanges:sheet_of(entry, is_first_pass)
    local asked = entry.is_request and entry.body or entry.request and entry.request.body or ""
    local key = #asked .. " " .. asked .. (entry.is_request and "" or entry.body)
    local memory, kept = entry.unit and entry.unit.memory, self.sheets[key]
    if kept and kept.memory == memory and kept.version == entry.version and kept.binding == entry.binding then
        return kept.sheet
    end
    local facts = memory and memory:view(entry.moment)
    local sheet = annotate(entry, entry.binding, facts)
    if facts and is_first_pass and not entry.is_request then
        facts:commit()
    end
    if not (facts and facts.depend_on_time) then
        if self.sheet_count >= SHEETS_KEPT then
            self.sheets, self.sheet_count = {}, 0
        end
        self.sheets[key] = { memory = memory, version = entry.version, binding = entry.binding, sheet = sheet }
        self.sheet_count = self.sheet_count + 1
    end
    return sheet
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
    entry.moment, entry.version = self:tick(), unit and unit.memory.version
    if unit and request then
        unit.waiting = unit.waiting ~= request and unit.waiting or nil
        local new_unit = self:sheet_of(entry, true).new_unit
        if new_unit then
            self:move(entry, frame.server, new_unit)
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
        self:forget_open_requests()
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
    return self:sheet_of(entry, false)
end

return Exchanges
