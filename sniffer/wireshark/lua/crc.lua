-- CRC-16/MODBUS. `bit` is Wireshark's library: the one way to write XOR for both Lua 5.2 and 5.4.
local bxor, floor = bit.bxor, math.floor

local TABLE = {}
for byte = 0, 255 do
    local crc = byte
    for _ = 1, 8 do
        crc = crc % 2 == 1 and bxor(floor(crc / 2), 0xA001) or floor(crc / 2)
    end
    TABLE[byte] = crc
end

-- Over a whole frame, CRC included, it is zero.
return function(data)
    local crc = 0xFFFF
    for index = 1, #data do
        crc = bxor(floor(crc / 256), TABLE[bxor(crc % 256, data:byte(index))])
    end
    return crc
end
