-- How a value lies in its registers or bits, as dissectors/model/wire.py has it.
--
-- A raw value is a number or a string; that of the type `bytes` is its hex.
local bytes = require("bytes")

local floor, char = math.floor, string.char
local REPLACEMENT = 0xFFFD
local LETTERS_AND_UNITS = "\176\178\179\181\192-\214\216-\246\248-\255" -- of Latin-1

local wire = {}

local function utf8_of(code)
    if code < 0x80 then
        return char(code)
    end
    local tail, room = "", 0x40
    repeat
        tail, code, room = char(0x80 + code % 0x40) .. tail, floor(code / 0x40), floor(room / 2)
    until code < room
    return char(0x100 - 2 * room + code) .. tail
end

-- Each gives the text before the first zero character, and whether there is one.
local function latin1(data)
    local head = data:match("^[\1-\255]*")
    return head:gsub("[\128-\255]", function(byte) return utf8_of(byte:byte()) end), #head < #data
end

local function utf16(data)
    local parts, at = {}, 0
    while at < #data and bytes.u16(data, at) ~= 0 do
        local code, low = bytes.u16(data, at), bytes.u16(data, at + 2) or 0
        if code >= 0xD800 and code < 0xDC00 and low >= 0xDC00 and low < 0xE000 then
            code, at = 0x10000 + (code - 0xD800) * 0x400 + low - 0xDC00, at + 2
        elseif code >= 0xD800 and code < 0xE000 then
            code = REPLACEMENT
        end
        parts[#parts + 1], at = utf8_of(code), at + 2
    end
    return table.concat(parts), at < #data
end

local function looks_narrow(data)
    local head = data:match("^([ -~" .. LETTERS_AND_UNITS .. "]+)\0*$")
    local accented = head and #head:gsub("[ -~]", "")
    return head and (accented <= 1 or 2 * accented < #head)
end

-- The registers with their highest byte first.
function wire.reorder(layout, data, options)
    local swap_words = (layout.swap_words or false) ~= (layout.kind == "float" and options.words == "swapped")
    if swap_words then
        data = data:reverse()
    end
    return swap_words ~= (layout.swap_bytes or false) and data:gsub("(.)(.)", "%2%1") or data
end

function wire.is_text(layout)
    return layout.kind == "text" or layout.kind == "wide_text"
end

-- Also says whether the text ends within `data`.
function wire.text(layout, data, options)
    local narrow = layout.kind == "text" or options.strings == "bytes"
        or (options.strings == "auto" and looks_narrow(data))
    local text, ends = (narrow and latin1 or utf16)(data)
    return text:match("^.*[^ ]") or "", ends
end

-- `data` is in order. A run of bits comes as the bytes of its number.
function wire.raw(point, data, options)
    local kind = point.type.kind
    if wire.is_text(point.type) then
        return (wire.text(point.type, data, options))
    elseif kind == "float" then
        return bytes.float(data)
    elseif kind == "bytes" then
        return bytes.hex(data)
    elseif point.width then
        local part = bytes.field(data, point.shift or 0, point.width)
        return kind == "int" and part >= 2 ^ (point.width - 1) and part - 2 ^ point.width or part
    end
    return kind == "int" and bytes.signed(data) or bytes.unsigned(data)
end

return wire
