-- Puts values into the packet's tree.
--
-- While Wireshark only filters or colours, the tree is not visible. Then the fields that it asks for are enough.
local fields = require("fields")
local text = require("text")

local printable = text.printable

local ValueTree = {}
ValueTree.__index = ValueTree

-- `pdu` is the range of the frame's PDU.
function ValueTree.new(root, pdu, device)
    return setmetatable({ root = root, pdu = pdu, device = device, blocks = {}, visible = root.visible }, ValueTree)
end

-- Gives the new item only if somebody will see it.
function ValueTree:put(parent, field, range, value)
    if self.visible or self.root:referenced(field) then
        local item = (parent or self.root):add(field, range, type(value) == "string" and printable(value) or value)
        return self.visible and item
    end
end

function ValueTree:put_generated(parent, field, range, value)
    local item = value and self:put(parent, field, range, value)
    return item and item:set_generated()
end

-- Each copy of a repeated block is a branch that holds its index. Gives the branch, and the rest of the name.
function ValueTree:branch_for(value, family, range)
    local branch, prefix, rest, open = nil, "", value.name, {}
    for depth, index_field in ipairs(family and family.indices or {}) do
        local label, number, after = rest:match("^(.-)%.(%d+)%.(.+)$")
        if not label then
            break
        end
        prefix, rest = prefix .. label .. "." .. number .. ".", after
        local block = self.blocks[depth]
        if not block or block.prefix ~= prefix then
            block = { prefix = prefix, at = value.at, size = 0 }
            block.item = self:put(branch, fields.named(index_field), range, tonumber(number))
            if block.item then
                block.item:set_text(printable(label .. " " .. number .. ", " .. rest .. " " .. text.with_unit(value)))
            end
        end
        if block.item then
            block.size = math.max(block.size, value.at + value.size - block.at)
            block.item:set_len(block.size)
        end
        open[depth], branch = block, block.item
    end
    self.blocks = open
    return branch, rest
end

function ValueTree:add_flags(item, range, family, labels)
    local is_set = {}
    for _, label in ipairs(labels) do
        is_set[label] = true
    end
    for _, flag in ipairs(family and family.flags or {}) do
        self:put(item, fields.named(flag[2]), range, is_set[flag[1]] or false)
    end
end

function ValueTree:add_alerts(item, range, value)
    for _, alert in ipairs(value.alerts or {}) do
        self:put_generated(item, fields[alert.level], range, value.name .. " " .. alert.label)
    end
end

function ValueTree:add(value)
    local range, reading = self.pdu:range(value.at, value.size), value.value
    local field, family = fields.for_value(self.device, value)
    local branch, label = self:branch_for(value, family, range)
    local item = self:put(branch, field, range, type(reading) == "table" and table.concat(reading, ", ") or reading)
    if item then
        local note = value.note and " [" .. value.note .. "]" or ""
        item:set_text(printable(label .. ": " .. text.with_unit(value) .. note))
    end
    if type(reading) == "table" then
        self:add_flags(item, range, family, reading)
    end
    self:add_alerts(item, range, value)
    self:put_generated(item, fields.value_name, range, value.name)
    -- Always there, so that `-T fields` gives as many units as names.
    local unit = self:put_generated(item, fields.value_unit, range, value.unit or "")
    if unit and not value.unit then
        unit:set_hidden()
    end
    self:put_generated(item, fields.value_address, range, value.address)
    self:put_generated(item, fields.value_note, range, value.note)
end

return ValueTree
