-- Which coils or registers an exchange reads and writes, as dissectors/modbus/access.py has it.
--
-- An access has a table, an address and a count; where its data is known, also `data`, and `at` in the PDU.
local bytes = require("bytes")
local tables = require("tables")

local u8, u16 = bytes.u8, bytes.u16
local ADDRESSES = 0x10000
local COIL_STATES = { ["\255\0"] = "\1", ["\0\0"] = "\0" }

local transfer = { ADDRESSES = ADDRESSES }

function transfer.is_bits(table_name)
    return table_name == "coil" or table_name == "discrete"
end

local function data_size(access)
    return transfer.is_bits(access.table) and math.ceil(access.count / 8) or access.count * 2
end

local function run_at(pdu, at)
    return { table = tables.modbus.tables[u8(pdu, 0)], address = u16(pdu, at), count = u16(pdu, at + 2) }
end

local function counted_write(request, at)
    local write = run_at(request, at)
    write.written = true
    if #request - at - 5 == data_size(write) and write.address + write.count <= ADDRESSES then
        write.at, write.data = at + 5, bytes.slice(request, at + 5)
    end
    return write
end

local function plan(request)
    local code = u8(request, 0)
    if code >= 1 and code <= 4 and #request == 5 then
        return { read = run_at(request, 1) }
    elseif (code == 5 or code == 6) and #request == 5 then
        local write, data = run_at(request, 1), bytes.slice(request, 3)
        write.count, write.at, write.written, write.size = 1, 3, true, 2
        write.data = code == 6 and data or COIL_STATES[data]
        return { write = write }
    elseif (code == 15 or code == 16) and u8(request, 5) == #request - 6 then
        return { write = counted_write(request, 1) }
    elseif code == 23 and u8(request, 9) == #request - 10 then
        return { read = run_at(request, 1), write = counted_write(request, 5) }
    end
end

function transfer.exception_code(code, response)
    return response and #response == 2 and u8(response, 0) == code % 128 + 128 and u8(response, 1) or nil
end

-- `write`, `read`, and `confirmed` if the answer fits. Nothing for other functions and odd requests.
function transfer.read(request, response)
    local result = plan(request)
    if not result or not response then
        return result
    end
    local read = result.read
    if not read then
        result.confirmed = response == bytes.slice(request, 0, 5)
    elseif read.address + read.count <= ADDRESSES and u8(response, 0) == u8(request, 0) then
        result.confirmed = u8(response, 1) == data_size(read) and #response == data_size(read) + 2
        if result.confirmed then
            read.at, read.data = 2, bytes.slice(response, 2)
        end
    end
    return result
end

-- A value for each coil or register, named by its table and address.
function transfer.add_plain_values(sheet, access)
    local data, is_bits = access.data, transfer.is_bits(access.table)
    for index = 0, access.count - 1 do
        local address = access.address + index
        local offset, size, value = index * 2, 2, u16(data, index * 2)
        if is_bits then
            offset, size = math.floor(index / 8), access.size or 1
            value = bytes.is_set(u8(data, offset), index % 8)
        end
        local name = string.format("%s.%d", access.table, address)
        sheet:add(name, value, access.at + offset, size, access.written).address = address
    end
end

return transfer
