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
