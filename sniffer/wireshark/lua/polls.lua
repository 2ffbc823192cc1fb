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
