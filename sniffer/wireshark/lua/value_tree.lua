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
