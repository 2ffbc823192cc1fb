-- Reads the packets that rtutap wrote. docs/pcap.md describes the format.
local bytes = require("bytes")
local crc = bytes.remembering(require("crc"))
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

-- A little-endian double. Every packet has three, so this skips the cases of `bytes.float` that no time needs.
local function seconds(data, at)
    local b0, b1, b2, b3, b4, b5, b6, b7 = data:byte(at + 1, at + 8)
    local fraction = (((((b6 % 16 * 256.0 + b5) * 256 + b4) * 256 + b3) * 256 + b2) * 256 + b1) * 256 + b0
    local exponent = b7 % 128 * 16 + (b6 - b6 % 16) / 16
    local size = exponent == 0 and 0 or (1 + fraction / 2 ^ 52) * 2 ^ (exponent - 1023)
    return size < 1e12 and (b7 < 128 and size or -size) or nil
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
    while at + 3 <= #data do
        local item, size_low, size_high = data:byte(at + 1, at + 3)
        if item == 0 then
            break
        end
        local size = size_high * 256 + size_low
        items[format.items[item] or "unknown"] = slice(data, at + 3, size)
        at = at + 3 + size
    end
    return items
end

local read_line = bytes.remembering(function(line)
    local baud = little32(line, 0)
    return baud > 0 and string.format("%d-%d%s%d", baud, u8(line, 4), slice(line, 5, 1), u8(line, 6))
end)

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
    local kind, framing, cause, flags = data:byte(8, 11)
    if #data < FIXED_SIZE or not format.kinds[kind] or not format.framings[framing] then
        return nil, "The packet is cut or corrupt"
    end
    local items = read_items(data)
    local frame = {
        kind = format.kinds[kind],
        framing = format.framings[framing],
        cause = format.causes[cause],
        detected = bytes.is_set(flags, DETECTED_BIT),
        unanswered = bytes.is_set(flags, UNANSWERED_BIT),
        is_open = bytes.is_set(flags, OPEN_BIT),
        line = read_line(slice(data, 12, 7)) or nil,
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
