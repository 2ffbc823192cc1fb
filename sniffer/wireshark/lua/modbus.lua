-- Explains an exchange with a unit of which nothing is known, as dissectors/modbus/generic.py does.
local Sheet = require("sheet")
local bytes = require("bytes")
local names = require("tables").modbus
local services = require("services")
local transfer = require("transfer")

local u8, u16 = bytes.u8, bytes.u16
local NO_ADDRESS = "the request was not seen, so the address is unknown"

local modbus = {}

function modbus.function_name(code)
    return names.functions[code] or string.format("function_%d", code)
end

function modbus.exception_name(code)
    return names.exceptions[code] or string.format("exception_%d", code)
end

function modbus.is_write(code)
    return names.writes[code]
end

local function explain_transfer(sheet, add_values)
    local moved = transfer.read(sheet.request, sheet.response)
    if not moved then
        sheet:raw_request()
        return sheet:raw_response()
    end
    for _, side in ipairs({ "write", "read" }) do
        local access = moved[side]
        if access then
            sheet.address, sheet.count = access.address, access.count
            if access.data then
                add_values(sheet, access, moved.confirmed)
            elseif access.written then
                sheet:raw_request()
            end
        end
    end
    if not moved.confirmed then
        sheet:raw_response()
    end
end

local function explain_lone_answer(sheet, code)
    local response = sheet.response
    local is_counted = code ~= 5 and code ~= 6 and code ~= 15 and code ~= 16 and u8(response, 1) == #response - 2
    local echo = (code == 5 or code == 6) and transfer.read(response)
    if echo and echo.write.data then
        sheet.address, sheet.count, echo.write.written = echo.write.address, 1, false
        transfer.add_plain_values(sheet, echo.write)
        sheet.values[1].note = "the answer confirms this write; the request was not seen"
    elseif (code == 15 or code == 16) and #response == 5 then
        sheet.address, sheet.count = u16(response, 1), u16(response, 3)
    elseif is_counted and transfer.is_bits(names.tables[code]) then
        sheet:add("bits", bytes.hex(bytes.slice(response, 2)), 2, #response - 2).note = NO_ADDRESS
    elseif is_counted and #response % 2 == 0 then
        sheet.count = math.floor(#response / 2) - 1
        sheet:add_words("word", 1, bytes.slice(response, 2), 2, false, NO_ADDRESS)
    else
        sheet:raw_response()
    end
end

-- Either PDU may be nil. Gives a sheet, with `exception` set to the code of a refusal.
-- `add_values` explains a run of registers or bits, if they are more than plain numbers.
function modbus.annotate(request, response, add_values)
    local code = request and u8(request, 0) or u8(response, 0) % 128
    local normal = response and u8(response, 0) == code and code < 128
    local sheet = Sheet.new(request, normal and response or nil)
    if services[code] then
        services[code](sheet)
    elseif not names.tables[code] then
        sheet:raw_request()
        sheet:raw_response()
    elseif request then
        explain_transfer(sheet, add_values or transfer.add_plain_values)
    elseif normal then
        explain_lone_answer(sheet, code)
    end
    if response and not normal then
        sheet.response, sheet.exception = response, transfer.exception_code(code, response)
        if not sheet.exception then
            sheet:raw_response()
        end
    end
    return sheet
end

return modbus
