-- Joins Wireshark: the protocol, its preferences, and the three ways in which a frame arrives.
local Exchanges = require("exchanges")
local Serial = require("serial")
local bindings = require("bindings")
local bytes = require("bytes")
local fields = require("fields")
local record = require("record")
local view = require("view")

local MBAP_PREFIX_SIZE, MAX_BODY, FROM_MASTER = 6, 254, 0

local rtutap = Proto("rtutap", "rtutap: Modbus with device values")
local over_serial = Proto("rtutap_serial", "rtutap: Modbus RTU from another sniffer")
local over_network = Proto("rtutap_tcp", "rtutap: Modbus TCP")
rtutap.fields, rtutap.experts = fields.all, fields.experts
rtutap.prefs.devices = Pref.string("Devices", "",
    "Such as: 1=vortex; 10-20=detnet; 5=meter,offset=1. They win over the file's own. While any is set, Modbus TCP and"
    .. " DLT_USER0 captures are decoded too. The name modbus stands for plain registers.")
rtutap.prefs.only = Pref.string("Only these values", "",
    "Leave all other values out of the tree, to graph one copy of a repeated block. Such as: detector.3")
rtutap.prefs.ports = Pref.range("Modbus TCP ports", "502", "The servers' ports, while devices are set.", 65535)

local exchanges, serial, only
local seen -- by packet number: what the first pass found
local open_requests -- over TCP, by connection and transaction

local function show(tree, pinfo, range, frame)
    return view.show(rtutap, tree, pinfo, range, frame, frame.body and exchanges:explain(frame.entry), only)
end

local function raw(tvb)
    return tvb:len() > 0 and tvb:range(0, tvb:len()):bytes():raw() or ""
end

-- Packets that rtutap wrote. Wireshark has already decoded them as Modbus/UDP, whose fields stay usable.
function rtutap.dissector(tvb, pinfo, tree)
    if tvb:len() < record.OFFSET + #record.MAGIC or tvb:raw(record.OFFSET, #record.MAGIC) ~= record.MAGIC then
        return 0
    end
    local packet = raw(tvb)
    local frame, problem = record.read(packet)
    if not frame then
        tree:add(rtutap, tvb:range(0, #packet)):add_proto_expert_info(fields.expert.undecoded, problem)
        return #packet
    end
    record.follow_time_shift(frame, pinfo.abs_ts)
    if not seen[pinfo.number] then
        seen[pinfo.number] = exchanges:enter_recorded(frame, pinfo.number)
    end
    frame.entry = seen[pinfo.number]
    pinfo.cols.info:clear_fence()
    pinfo.cols.info:set(show(tree, pinfo, tvb:range(frame.at, frame.size), frame))
    return #packet
end

function over_serial.dissector(tvb, pinfo, tree)
    seen[pinfo.number] = seen[pinfo.number] or serial:take({
        number = pinfo.number, data = raw(tvb), t = pinfo.abs_ts, from_master = pinfo.p2p_dir == FROM_MASTER,
    })
    local infos = {}
    for index, frame in ipairs(seen[pinfo.number]) do
        local source = frame.joined and ByteArray.new(frame.joined, true):tvb("Rejoined frame") or tvb
        infos[index] = show(tree, pinfo, source:range(frame.at, frame.size), frame)
    end
    pinfo.cols.info:set(table.concat(infos, " | "))
    return tvb:len()
end

local function network_frame(data, pinfo, is_request)
    local source = pinfo.src_port .. "@" .. tostring(pinfo.src)
    local destination = pinfo.dst_port .. "@" .. tostring(pinfo.dst)
    local server, client = is_request and destination or source, is_request and source or destination
    local body, key = bytes.slice(data, MBAP_PREFIX_SIZE), server .. " " .. client .. " " .. bytes.u16(data, 0)
    local code = bytes.u8(body, 1)
    local frame = { framing = "tcp", inferred = true, body = body, server = server }
    frame.t, frame.finish = pinfo.abs_ts, pinfo.abs_ts
    frame.kind = is_request and "request" or code >= 128 and "exception" or "response"
    local request = not is_request and open_requests[key] or nil
    frame.entry = exchanges:enter(frame, pinfo.number, request and bytes.u8(request.body, 1) == code % 128 and request)
    open_requests[key] = is_request and frame.entry or nil
    return frame
end

local function message_size(tvb, _, offset)
    local size = tvb:range(offset + 4, 2):uint()
    local is_modbus = tvb:range(offset + 2, 2):uint() == 0 and size >= 2 and size <= MAX_BODY
    return is_modbus and MBAP_PREFIX_SIZE + size or tvb:reported_length_remaining(offset)
end

function over_network.dissector(stream, packet_info, packet_tree)
    local is_request = packet_info.match_uint == packet_info.dst_port
    local function dissect_message(tvb, pinfo, tree)
        local data = raw(tvb)
        pcall(Dissector.call, Dissector.get("mbtcp"), tvb, pinfo, tree)
        local size = #data - MBAP_PREFIX_SIZE
        if size >= 2 and bytes.u16(data, 2) == 0 and bytes.u16(data, 4) == size then
            local frames = seen[pinfo.number] or {}
            seen[pinfo.number], frames[data] = frames, frames[data] or network_frame(data, pinfo, is_request)
            pinfo.cols.info:set(show(tree, pinfo, tvb:range(MBAP_PREFIX_SIZE), frames[data]) .. "  ")
            pinfo.cols.info:fence()
        end
        return #data
    end
    dissect_tcp_pdus(stream, packet_tree, MBAP_PREFIX_SIZE, message_size, dissect_message, true)
    return stream:len()
end

-- Other captures are taken over only while devices are set, and are handed back afterwards.
local borrowed = {}

local function borrow(table_name, key, protocol)
    local dissectors = DissectorTable.get(table_name)
    local theirs = dissectors:get_dissector(key)
    table.insert(borrowed, 1, { dissectors = dissectors, key = key, ours = protocol, theirs = theirs })
    dissectors:add(key, protocol)
end

local function claim_other_captures(wanted)
    for _, each in ipairs(borrowed) do
        each.dissectors:remove(each.key, each.ours)
        if each.theirs then
            each.dissectors:add(each.key, each.theirs)
        end
    end
    borrowed = {}
    if wanted then
        borrow("wtap_encap", (wtap_encaps or wtap).USER0, over_serial)
        for first, last in tostring(rtutap.prefs.ports):gmatch("(%d+)%-?(%d*)") do
            for port = tonumber(first), tonumber(last) or tonumber(first) do
                borrow("tcp.port", port, over_network)
            end
        end
    end
end

local function value_filter(preference)
    local prefixes = {}
    for prefix in preference:gmatch("[^%s,;]+") do
        prefixes[#prefixes + 1] = prefix .. "."
    end
    return #prefixes > 0 and function(name)
        for _, prefix in ipairs(prefixes) do
            if (name .. "."):sub(1, #prefix) == prefix then
                return true
            end
        end
    end
end

local reported

function rtutap.init()
    local preferred, problems = bindings.parse_list(rtutap.prefs.devices)
    if #problems > 0 and reported ~= rtutap.prefs.devices then
        reported = rtutap.prefs.devices
        report_failure("rtutap: preference Devices: " .. table.concat(problems, "\n"))
    end
    exchanges, seen, open_requests = Exchanges.new(preferred), {}, {}
    serial, only = Serial.new(exchanges), value_filter(rtutap.prefs.only)
    claim_other_captures(next(preferred) ~= nil)
end

register_postdissector(rtutap)
DissectorTable.get("tcp.port"):add_for_decode_as(over_network)
