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
