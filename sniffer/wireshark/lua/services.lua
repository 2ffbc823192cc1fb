-- The public functions that are not plain reads and writes, as dissectors/modbus/services.py has them.
local bytes = require("bytes")
local names = require("tables").modbus

local u8, u16, slice, format = bytes.u8, bytes.u16, bytes.slice, string.format
local FILE_REFERENCE, FILE_RANGE_SIZE = 6, 7
local MEI_CANOPEN, MEI_IDENTIFICATION = 13, 14

local function sized(size)
    return function(pdu) return #pdu == size and pdu end
end

local function at_least(size)
    return function(pdu) return #pdu >= size and pdu end
end

local function counted(least)
    return function(pdu) return u8(pdu, 1) == #pdu - 2 and #pdu >= least + 2 and pdu end
end

local services = {}

services[7] = function(sheet)
    sheet:parse_request(sized(1))
    if sheet:parse_response(sized(2)) then
        sheet:add("exception_status", u8(sheet.response, 1), 1, 1)
    end
end

services[8] = function(sheet)
    local asked, answer = sheet:parse_request(at_least(3)), sheet:parse_response(at_least(3))
    local first, sent = asked or answer, asked and true
    if not first then
        return
    end
    local code, data = u16(first, 1), slice(first, 3)
    local label, echoed = names.diagnostics[code], names.echoed_diagnostics[code]
    local is_query = label and not echoed
    sheet:add("sub_function", label or code, 1, 2, sent)
    if #data > 0 and (not is_query or (sent and data ~= "\0\0")) then
        sheet:add("data", bytes.hex(data), 3, #data, sent)
    end
    if not answer then
        return
    elseif u16(answer, 1) ~= code or (asked and echoed and answer ~= asked) then
        sheet:raw_response()
    elseif not label and asked then
        sheet:raw_response(3)
    elseif is_query and label:find("^return_") and #answer == 5 then
        sheet:add(label:match("^return_(.*)"), u16(answer, 3), 3, 2)
    elseif is_query then
        sheet:raw_response()
    end
end

local function add_counters(sheet, at)
    local status = u16(sheet.response, at)
    sheet:add("status", names.statuses[status] or status, at, 2)
    sheet:add("event_count", u16(sheet.response, at + 2), at + 2, 2)
end

services[11] = function(sheet)
    sheet:parse_request(sized(1))
    if sheet:parse_response(sized(5)) then
        add_counters(sheet, 1)
    end
end

local function describe_event(event)
    if event < 0x40 then
        return names.other_events[event] and { names.other_events[event] } or event
    end
    local received = event >= 0x80
    local labels, flags = { received and "received" or "sent" }, received and names.receive_event or names.send_event
    for position = 0, 7 do
        labels[#labels + 1] = bytes.is_set(event, position) and flags[position] or nil
    end
    return labels
end

services[12] = function(sheet)
    sheet:parse_request(sized(1))
    local answer = sheet:parse_response(counted(6))
    if answer then
        add_counters(sheet, 2)
        sheet:add("message_count", u16(answer, 6), 6, 2)
        for at = 8, #answer - 1 do
            sheet:add(format("event.%d", at - 7), describe_event(u8(answer, at)), at, 1)
        end
    end
end

services[17] = function(sheet)
    sheet:parse_request(sized(1))
    if sheet:parse_response(counted(0)) then
        local data = slice(sheet.response, 2)
        local text = data:match("[!-~].*[!-~]") or ""
        sheet:add("server_id", bytes.hex(data), 2, #data)
        if #text > 3 and bytes.is_printable_ascii(text) then
            sheet:add("server_id.text", text, 2, #data)
        end
    end
end

-- The layout of a byte count that is filled exactly by entries. `entry_at` gives an entry and its size.
local function all_of(entry_at)
    return function(pdu)
        local entries, at = {}, 2
        while at < #pdu do
            local entry, size = entry_at(pdu, at)
            if not entry then
                return nil
            end
            entries[#entries + 1], at = entry, at + size
        end
        return at == #pdu and u8(pdu, 1) == #pdu - 2 and entries
    end
end

local function file_range(pdu, at)
    if u8(pdu, at) == FILE_REFERENCE and at + FILE_RANGE_SIZE <= #pdu then
        local prefix = format("file.%d.record", u16(pdu, at + 1))
        return { at = at, prefix = prefix, record = u16(pdu, at + 3), count = u16(pdu, at + 5) }, FILE_RANGE_SIZE
    end
end

local function file_part(pdu, at)
    local size = u8(pdu, at)
    if size > 0 and u8(pdu, at + 1) == FILE_REFERENCE then
        return { at = at + 2, data = slice(pdu, at + 2, size - 1) }, size + 1
    end
end

local function parts_fit(parts, ranges)
    for index, part in ipairs(parts) do
        if #part.data % 2 == 1 or (ranges and (not ranges[index] or #part.data ~= ranges[index].count * 2)) then
            return false
        end
    end
    return not ranges or #ranges == #parts
end

services[20] = function(sheet)
    local ranges, parts = sheet:parse_request(all_of(file_range)), sheet:parse_response(all_of(file_part))
    if parts and not parts_fit(parts, ranges) then
        sheet:raw_response()
        parts = nil
    end
    for index, part in ipairs(parts or {}) do
        if ranges then
            sheet:add_words(ranges[index].prefix, ranges[index].record, part.data, part.at)
        else
            sheet:add_words(format("part.%d.word", index), 1, part.data, part.at, false, "the request was not seen")
        end
    end
    for _, range in ipairs(not parts and ranges or {}) do
        sheet:add(format("%s.%d.count", range.prefix, range.record), range.count, range.at, FILE_RANGE_SIZE, true)
    end
end

-- The fields of a function whose answer repeats its request, from whichever was seen.
local function echoed(sheet, layout)
    if not sheet.request then
        return sheet:parse_response(layout)
    end
    local fields = sheet:parse_request(layout)
    if sheet.response ~= sheet.request then
        sheet:raw_response()
    end
    return fields
end

local function written_range(pdu, at)
    local range = file_range(pdu, at)
    if range then
        range.data = slice(pdu, at + FILE_RANGE_SIZE, range.count * 2)
        return range, FILE_RANGE_SIZE + range.count * 2
    end
end

services[21] = function(sheet)
    for _, range in ipairs(echoed(sheet, all_of(written_range)) or {}) do
        sheet:add_words(range.prefix, range.record, range.data, range.at + FILE_RANGE_SIZE, sheet.request ~= nil)
    end
end

services[22] = function(sheet)
    local pdu = echoed(sheet, sized(7))
    if pdu then
        local address, sent = u16(pdu, 1), sheet.request ~= nil
        sheet.address, sheet.count = address, 1
        sheet:add(format("holding.%d.and_mask", address), u16(pdu, 3), 3, 2, sent).address = address
        sheet:add(format("holding.%d.or_mask", address), u16(pdu, 5), 5, 2, sent).address = address
    end
end

local function fifo_data(pdu)
    return #pdu >= 5 and u16(pdu, 1) == #pdu - 3 and u16(pdu, 3) * 2 == #pdu - 5 and pdu
end

services[24] = function(sheet)
    if sheet:parse_request(sized(3)) then
        sheet.address = u16(sheet.request, 1)
    end
    if sheet:parse_response(fifo_data) then
        sheet.count = u16(sheet.response, 3)
        for index = 1, sheet.count do
            local at = 3 + index * 2
            sheet:add(format("fifo.%d", index), u16(sheet.response, at), at, 2).address = sheet.address
        end
    end
end

local function object_name(id)
    return names.identification_objects[id] or format("object_%d", id)
end

local function identification_objects(pdu)
    if #pdu < 7 or u8(pdu, 1) ~= MEI_IDENTIFICATION then
        return nil
    end
    local objects, at = {}, 7
    for index = 1, u8(pdu, 6) do
        local size = u8(pdu, at + 1)
        if not size then
            return nil
        end
        objects[index] = { name = object_name(u8(pdu, at)), at = at + 2, data = slice(pdu, at + 2, size) }
        at = at + 2 + size
    end
    return at == #pdu and objects
end

local function identification(sheet)
    local asked, objects = sheet:parse_request(sized(4)), sheet:parse_response(identification_objects)
    if not objects then
        if asked then
            sheet:add("identification.read", names.read_codes[u8(asked, 2)] or u8(asked, 2), 2, 1, true)
            sheet:add("identification.object", object_name(u8(asked, 3)), 3, 1, true)
        end
        return
    end
    for _, object in ipairs(objects) do
        local text = object.data:match("^.*[\1-\255]") or ""
        local is_text = bytes.is_printable_ascii(text)
        local shown = is_text and text or bytes.hex(object.data)
        local value = sheet:add("identification." .. object.name, shown, object.at, #object.data)
        value.note = not is_text and "not ASCII text, so given as hex" or nil
    end
    local conformity = u8(sheet.response, 3)
    sheet:add("identification.conformity", names.conformity[conformity] or conformity, 3, 1)
    if u8(sheet.response, 4) ~= 0 then
        sheet:add("identification.next_object", object_name(u8(sheet.response, 5)), 5, 1)
    end
end

services[43] = function(sheet)
    if u8(sheet.request or sheet.response or "", 1) == MEI_IDENTIFICATION then
        return identification(sheet)
    end
    local asked, answer = sheet:parse_request(at_least(2)), sheet:parse_response(at_least(2))
    if asked or answer then
        local mei_type = u8(asked or answer, 1)
        sheet:add("mei_type", mei_type == MEI_CANOPEN and "canopen_general_reference" or mei_type, 1, 1, asked and true)
        sheet:raw_request(2)
        if answer then
            sheet:raw_response(u8(answer, 1) == mei_type and 2 or 1)
        end
    end
end

return services
