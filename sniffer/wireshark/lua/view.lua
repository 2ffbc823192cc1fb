-- Shows one frame: its tree, its columns and its expert information.
local ValueTree = require("value_tree")
local bytes = require("bytes")
local crc = require("crc")
local fields = require("fields")
local modbus = require("modbus")
local names = require("tables").modbus
local text = require("text")

local printable, format = text.printable, string.format
local PROTOCOLS = { rtu = "Modbus RTU", ascii = "Modbus ASCII", tcp = "Modbus TCP" }
local WITHOUT_COUNT = { [5] = true, [6] = true, [22] = true, [24] = true }
local LEFTOVERS = { damaged = "damaged frame", noise = "noise", hole = "traffic is missing" }

local view = {}

local function generated(tree, field, value)
    return value ~= nil and tree:add(field, type(value) == "string" and printable(value) or value):set_generated()
end

local function remark(item, name, message)
    if message then
        item:add_proto_expert_info(fields.expert[name], printable(message))
    else
        item:add_proto_expert_info(fields.expert[name])
    end
end

local function add_crc(root, range, is_checked)
    local size = range:len()
    local data = not is_checked and range:bytes():raw()
    local good, item = is_checked or crc(data) == 0, root:add_le(fields.crc, range:range(size - 2, 2))
    item:append_text(good and " [right]" or format(" [wrong: should be 0x%04x]", crc(data:sub(1, -3))))
    generated(item, fields.crc_good, good)
end

local function add_links(root, frame)
    local entry = frame.entry
    if entry and entry.answer_packet then
        generated(root, fields.response_in, entry.answer_packet)
    end
    generated(root, fields.no_response_to, entry and entry.gave_up_on)
    if entry and entry.request then
        generated(root, fields.request_in, entry.request.packet)
        local wait = frame.t and entry.request.finish and frame.t - entry.request.finish
        if wait and wait >= -0.001 then
            local item = generated(root, fields.response_ms, tonumber(format("%.3f", math.max(wait, 0) * 1000)))
            if frame.inferred then
                item:append_text(" (between the packets' time stamps)")
            elseif frame.t_error and frame.t_error >= 0.0005 then
                item:append_text(format(" (to within %.1f)", frame.t_error * 1000))
            end
        end
    end
end

local function describe_leftover(frame, range)
    if frame.joined_in then
        return format("piece of the frame in packet %d", frame.joined_in)
    end
    local what = frame.inferred and LEFTOVERS[frame.kind] .. ", or a piece of a frame" or LEFTOVERS[frame.kind]
    local size, detail = range:len(), frame.note or frame.cause
    local amount = size > 0 and format(", %d byte%s", size, size > 1 and "s" or "") or ""
    return what .. amount .. (detail and ": " .. detail or "")
end

local function add_leftover(root, range, frame)
    if range:len() > 0 then
        root:add(fields.data, range)
    end
    if frame.kind == "damaged" and frame.framing == "rtu" and range:len() >= 4 and not frame.joined_in then
        add_crc(root, range)
    end
    generated(root, fields.joined_in, frame.joined_in)
    generated(root, fields.cause, frame.cause)
    generated(root, fields.note, frame.note)
    add_links(root, frame)
end

local function add_device(root, frame, binding)
    generated(root, fields.unit_name, frame.unit_name)
    if binding and binding.device then
        generated(root, fields.device, binding.device.name)
        generated(root, fields.detected, frame.detected and not frame.entry.by_preference or nil)
    end
end

-- What a write switches on is known only from its answer, so that is where its alerts stand.
local function add_values(root, pdu, values, is_request, device, only)
    local tree = ValueTree.new(root, pdu, device)
    for _, value in ipairs(values) do
        if (value.written or false) ~= is_request then
            tree:add_alerts(root, pdu, value)
        elseif not only or only(value.name) then
            tree:add(value)
        end
    end
end

-- A vendor's request may have the exception bit itself.
local function function_of(frame)
    local request = frame.entry.request or frame.kind == "request" and frame
    return request and bytes.u8(request.body, 1) or bytes.u8(frame.body, 1) % 128
end

local function add_run(root, pdu, frame, sheet)
    local in_frame = frame.kind == "request" and sheet.address == bytes.u16(frame.body, 2)
    if sheet.address and in_frame then
        root:add(fields.address, pdu:range(1, 2))
    else
        generated(root, fields.address, sheet.address)
    end
    if sheet.count and in_frame and not WITHOUT_COUNT[bytes.u8(frame.body, 1)] then
        root:add(fields.count, pdu:range(3, 2))
    else
        generated(root, fields.count, sheet.count)
    end
end

local function heading(frame)
    local unit = bytes.u8(frame.body, 0)
    local label = frame.unit_name and format("%s (%d)", frame.unit_name, unit) or format("unit %d", unit)
    if frame.kind == "request" then
        return unit == 0 and frame.framing ~= "tcp" and "broadcast" or "request to " .. label
    end
    return (frame.kind == "response" and "answer from " or "exception from ") .. label
end

local function describe_good(frame, sheet)
    local entry, code = frame.entry, function_of(frame)
    local device = entry.binding and entry.binding.device
    sheet.summary = sheet.summary or text.summary(sheet.values)
    local outcome = sheet.summary
    if sheet.exception then
        local meaning = device and device.exceptions[sheet.exception]
        outcome = modbus.exception_name(sheet.exception) .. (meaning and " (" .. meaning .. ")" or "")
    elseif outcome ~= "" and entry.request and not names.writes[code] then
        return heading(frame) .. ": " .. outcome
    end
    local parts = { heading(frame) .. ":", modbus.function_name(code) }
    parts[#parts + 1] = sheet.address and format("%d", sheet.address) or nil
    parts[#parts + 1] = sheet.address and sheet.count and format("x%d", sheet.count) or nil
    parts[#parts + 1] = entry.unanswered and "(no answer)" or nil
    parts[#parts + 1] = not (entry.is_request or entry.request) and "(request not seen)" or nil
    return table.concat(parts, " ") .. (outcome ~= "" and ": " .. outcome or "")
end

-- `sheet` explains the whole exchange; a frame's tree has the values that lie in its own bytes.
local function add_good(root, range, frame, sheet, only)
    local entry, code, pdu = frame.entry, function_of(frame), range:range(1, #frame.body - 1)
    local device = entry.binding and entry.binding.device
    root:add(fields.body, range:range(0, #frame.body)):set_hidden()
    root:add(fields.unit, range:range(0, 1))
    add_device(root, frame, entry.binding)
    root:add(fields.code, pdu:range(0, 1), code)
    add_run(root, pdu, frame, sheet)
    if names.writes[code] then
        root:add(fields.write, pdu:range(0, 1)):set_generated()
    end
    add_links(root, frame)
    if sheet.exception then
        root:add(fields.exception, pdu:range(1, 1))
        generated(root, fields.exception_meaning, device and device.exceptions[sheet.exception])
    end
    add_values(root, pdu, sheet.values, frame.kind == "request", device, only)
    if frame.has_crc then
        add_crc(root, range, true)
    end
    if entry.unanswered then
        root:add(fields.no_response):set_generated()
    end
end

local function add_remarks(root, frame, sheet)
    local entry = frame.entry
    if not frame.body then
        return not frame.joined_in and remark(root, frame.kind)
    elseif entry.binding and entry.binding.problem then
        remark(root, "undecoded", entry.binding.problem)
    end
    if sheet.exception then
        remark(root, "exception", "Exception: " .. modbus.exception_name(sheet.exception))
    end
    sheet.alerts = sheet.alerts or text.alerts(sheet.values)
    for _, level in ipairs(text.ALERT_LEVELS) do
        local alerts = sheet.alerts[level]
        if alerts then
            local others = alerts[2] and format(" and %d more", #alerts - 1) or ""
            remark(root, level, format("%s: %s%s", level, alerts[1], others))
        end
    end
    if entry.unanswered or not (entry.is_request or entry.request) then
        remark(root, entry.unanswered and "no_response" or "no_request")
    end
end

-- `range` holds the frame from its unit on; `only` says of a value's name whether to show it. Gives the Info text.
function view.show(protocol, tree, pinfo, range, frame, sheet, only)
    local root, title = tree:add(protocol, range), PROTOCOLS[frame.framing]
    local what = frame.body and describe_good(frame, sheet) or describe_leftover(frame, range)
    local info = printable(title .. " " .. what)
    pinfo.cols.protocol:set(title)
    -- Most passes want the columns and the expert information alone, and fields cost several times as much.
    if tree.visible or tree:referenced(Dissector.get("rtutap")) then
        root:set_text("rtutap: " .. info)
        generated(root, fields.kind, frame.joined_in and "piece" or frame.kind)
        local add_frame = frame.body and add_good or add_leftover
        add_frame(root, range, frame, sheet, only)
        generated(root, fields.record, frame.n)
        generated(root, fields.line, frame.line)
    end
    add_remarks(root, frame, sheet)
    return info
end

return view
