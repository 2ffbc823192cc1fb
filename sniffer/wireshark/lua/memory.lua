-- What earlier exchanges taught about one unit.
--
-- Wireshark dissects a packet again whenever it is clicked, in any order. So nothing is overwritten: each key keeps
-- its changes with the moment of each, and a view shows the unit as it was at one moment.
local Memory = {}
Memory.__index = Memory

local View = {}
View.__index = View

function Memory.new()
    return setmetatable({ moments = {}, values = {}, version = 0 }, Memory)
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
            memory.version = memory.version + 1
        end
    end
end

return Memory
