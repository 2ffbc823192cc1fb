-- Numbers in byte strings, by arithmetic alone, which Lua 5.2 and 5.4 do alike. Offsets count from 0.
local bytes = {}

local floor = math.floor

function bytes.u8(data, at)
    return data:byte(at + 1)
end

function bytes.u16(data, at)
    local high, low = data:byte(at + 1, at + 2)
    return low and high * 256 + low
end

function bytes.slice(data, at, size)
    return data:sub(at + 1, size and at + size or -1)
end

-- Big-endian, of any length. Beyond 2^53 it is rounded, as Wireshark's doubles are.
function bytes.unsigned(data)
    local number = #data > 6 and 0.0 or 0
    for index = 1, #data do
        number = number * 256 + data:byte(index)
    end
    return number
end

function bytes.signed(data)
    if data:byte(1) < 128 then
        return bytes.unsigned(data)
    end
    local inverted = data:gsub(".", function(char) return string.char(255 - char:byte()) end)
    return -bytes.unsigned(inverted) - 1
end

function bytes.bits(number, lowest, count)
    return floor(floor(number / 2 ^ lowest) % 2 ^ count)
end

function bytes.is_set(number, position)
    return floor(number / 2 ^ position) % 2 == 1
end

-- Some bits of a big-endian number, exact even where the whole number is not.
function bytes.field(data, lowest, count)
    if #data <= 6 then
        return bytes.bits(bytes.unsigned(data), lowest, count)
    end
    local number = 0
    for position = lowest + count - 1, lowest, -1 do
        number = number * 2.0 + bytes.bits(data:byte(#data - floor(position / 8)), position % 8, 1)
    end
    return number
end

-- Without a mask, and for what is no number, it changes nothing.
function bytes.masked(number, mask)
    if not mask or type(number) ~= "number" then
        return number
    end
    local kept, position = 0, 0
    while 2 ^ position <= mask do
        kept = kept + (bytes.is_set(mask, position) and bytes.is_set(number, position) and 2 ^ position or 0)
        position = position + 1
    end
    return kept
end

function bytes.of_32_bits(number)
    local bits = bytes.bits
    return string.char(bits(number, 24, 8), bits(number, 16, 8), bits(number, 8, 8), bits(number, 0, 8))
end

-- The positions of the bits that are set in a big-endian number, from the lowest.
function bytes.set_bits(data)
    local positions = {}
    for index = #data, 1, -1 do
        local byte, position = data:byte(index), (#data - index) * 8
        while byte > 0 do
            positions[#positions + 1] = byte % 2 == 1 and position or nil
            byte, position = floor(byte / 2), position + 1
        end
    end
    return positions
end

local ANSWERS_KEPT = 1000

-- Polling repeats itself, so a function of some bytes need seldom be worked out again. It must not give nil.
function bytes.remembering(work_out)
    local answers, count = {}, 0
    return function(data)
        if answers[data] == nil then
            if count == ANSWERS_KEPT then
                answers, count = {}, 0
            end
            answers[data], count = work_out(data), count + 1
        end
        return answers[data]
    end
end

local EXPONENT_BITS = { [2] = 5, [4] = 8, [8] = 11 }

-- IEEE 754, big-endian, of 2, 4 or 8 bytes.
function bytes.float(data)
    local exponent_bits = EXPONENT_BITS[#data]
    local head, head_bits = bytes.u16(data, 0), 15 - exponent_bits
    local sign = head >= 0x8000 and -1 or 1
    local exponent = bytes.bits(head, head_bits, exponent_bits)
    local fraction = (bytes.bits(head, 0, head_bits) + bytes.unsigned(data:sub(3)) / 256 ^ (#data - 2)) / 2 ^ head_bits
    local bias = 2 ^ (exponent_bits - 1) - 1
    if exponent == 2 * bias + 1 then
        return fraction == 0 and sign * math.huge or 0 / 0
    elseif exponent == 0 then
        return sign * fraction * 2 ^ (1 - bias)
    end
    return sign * (1 + fraction) * 2 ^ (exponent - bias)
end

local HEX = {}
for byte = 0, 255 do
    HEX[string.char(byte)] = string.format("%02x", byte)
end

function bytes.hex(data)
    return (data:gsub(".", HEX))
end

function bytes.is_printable_ascii(data)
    return not data:find("[^ -~]")
end

return bytes
