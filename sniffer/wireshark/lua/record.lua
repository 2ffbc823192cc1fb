-- Reads the packets that rtutap wrote. docs/pcap.md describes the format.
local bytes = require("bytes")
local crc = require("crc")
local format = require("tables").format

local u8, u16, slice = bytes.u8, bytes.u16, bytes.slice
local FIXED_SIZE, MBAP_PREFIX_SIZE = 52, 6
local DETECTED_BIT, UNANSWERED_BIT, OPEN_BIT = 1, 2, 3
local SHIFTED_S, LAST_STAMP = 0.001, 2 ^ 32

local record = { MAGIC = format.magic, OFFSET = format.record_offset }

local function little32(data, at)
    local lowest, low, high, highest = data:byte(at + 1, at + 4)
    return ((highest * 256 + high) * 256 + low) * 256 + lowest
end

local function seconds(data, at)
    local value = bytes.float(slice(data, at, 8):reverse())
    return math.abs(value) < 1e12 and value or nil
end

-- Where our record ends, and where the payload starts.
local function walk_tags(packet)
    local record_end, at = nil, 0
    while at + 4 <= #packet do
        local tag_high, tag_low, size_high, size_low = packet:byte(at + 1, at + 4)
        local tag = tag_high * 256 + tag_low
        at = at + 4 + size_high * 256 + size_low
        if tag == format.record_tag then
            record_end = at
        elseif tag == 0 and at <= #packet then
            return record_end, at
        end
    end
end

local function read_items(data)
    local items, at = {}, FIXED_SIZE
    while at + 3 <= #data and u8(data, at) ~= 0 do
        local size = u8(data, at + 1) + 256 * u8(data, at + 2)
        items[format.items[u8(data, at)] or "unknown"] = slice(data, at + 3, size)
        at = at + 3 + size
    end
    return items
end

local function read_line(data)
    local baud = little32(data, 12)
    return baud > 0 and string.format("%d-%d%s%d", baud, u8(data, 16), slice(data, 17, 1), u8(data, 18)) or nil
end

-- A time stamp that is far from the record's time was moved on purpose, with `editcap -t` or Time Shift.
function record.follow_time_shift(frame, stamp)
    local shift = frame.t and frame.t < LAST_STAMP and stamp - math.max(frame.t, 0) or 0
    if math.abs(shift) >= SHIFTED_S then
        frame.t, frame.finish = frame.t + shift, frame.finish and frame.finish + shift
    end
end

-- A good frame that no longer checks is damaged.
local function read_body(frame, packet, size)
    local data = slice(packet, frame.at)
    if size >= 2 and #data == size + (frame.has_crc and 2 or 0) and not (frame.has_crc and crc(data) ~= 0) then
        frame.body = data:sub(1, size)
    else
        frame.kind, frame.note = "damaged", "changed or cut since it was recorded"
    end
end

-- A frame: `at` and `size` say where it lies in the packet, from its unit on. Or nil, and the reason.
function record.read(packet)
    local version = u8(packet, record.OFFSET + #record.MAGIC)
    if version and version > format.version then
        return nil, "A newer rtutap wrote this packet: update the plugin"
    end
    local record_end, payload_at = walk_tags(packet)
    local data = slice(packet, record.OFFSET, (record_end or record.OFFSET) - record.OFFSET)
    if #data < FIXED_SIZE or not format.kinds[u8(data, 7)] or not format.framings[u8(data, 8)] then
        return nil, "The packet is cut or corrupt"
    end
    local items = read_items(data)
    local frame = {
        kind = format.kinds[u8(data, 7)],
        framing = format.framings[u8(data, 8)],
        cause = format.causes[u8(data, 9)],
        detected = bytes.is_set(u8(data, 10), DETECTED_BIT),
        unanswered = bytes.is_set(u8(data, 10), UNANSWERED_BIT),
        is_open = bytes.is_set(u8(data, 10), OPEN_BIT),
        line = read_line(data),
        n = little32(data, 20),
        request_n = little32(data, 24),
        t = seconds(data, 28),
        finish = seconds(data, 36),
        t_error = seconds(data, 44),
        binding = items.binding,
        unit_name = items.name,
        note = items.note,
        server = items.server,
        at = payload_at,
    }
    if format.good_kinds[frame.kind] then
        frame.at = math.min(payload_at + MBAP_PREFIX_SIZE, #packet)
        frame.has_crc = frame.framing == "rtu" and not items.wire
        read_body(frame, packet, u16(packet, payload_at + 4) or 0)
    end
    frame.size = #packet - frame.at
    return frame
end

return record
