-- Finds frames in other sniffers' packets, which may hold a piece of a frame or several, and tells their direction.
local bytes = require("bytes")
local crc = require("crc")
local transfer = require("transfer")

local u8 = bytes.u8
local MIN_FRAME, MAX_FRAME = 4, 256

-- By function: a frame's fixed size, and where its byte count lies if it has one.
local REQUESTS = {
    { 8 }, { 8 }, { 8 }, { 8 }, { 8 }, { 8 }, { 4 },
    [11] = { 4 }, [12] = { 4 }, [15] = { 9, 6 }, [16] = { 9, 6 }, [17] = { 4 },
    [20] = { 5, 2 }, [21] = { 5, 2 }, [22] = { 10 }, [23] = { 13, 10 }, [24] = { 6 }, [43] = { 7 },
}
local RESPONSES = {
    { 5, 2 }, { 5, 2 }, { 5, 2 }, { 5, 2 }, { 8 }, { 8 }, { 5 },
    [11] = { 8 }, [12] = { 5, 2 }, [15] = { 8 }, [16] = { 8 }, [17] = { 5, 2 },
    [20] = { 5, 2 }, [21] = { 5, 2 }, [22] = { 10 }, [23] = { 5, 2 }, [24] = { 6, 3 },
}
local EXCEPTION = { 5 }
local ECHOED = { [5] = true, [6] = true, [21] = true, [22] = true }

local splitter = { MAX_FRAME = MAX_FRAME }

local function size_by(rule, data, at)
    local count = rule and (not rule[2] and 0 or u8(data, at + rule[2]))
    return count and rule[1] + count
end

local function ruled_sizes(data, at)
    at = at or 0
    local code = u8(data, at + 1)
    return size_by(REQUESTS[code], data, at), size_by(code >= 128 and EXCEPTION or RESPONSES[code], data, at)
end

-- Gives the size if a frame of that size at `at` checks, and ends after `past`.
local function checked(data, at, size, past)
    local fits = size and at + size <= #data and at + size > past and size <= MAX_FRAME
    return fits and crc(bytes.slice(data, at, size)) == 0 and size
end

-- A frame followed by 00 checks too, so the rules decide its size, and the open request which rule comes first.
local function ruled_frame(data, at, open, past)
    local first, second = ruled_sizes(data, at)
    local may_answer = open and open.body:sub(1, 2) == bytes.slice(data, at, 2)
    if may_answer and open.body ~= bytes.slice(data, at, #open.body) then
        first, second = second, first
    end
    return checked(data, at, first, past) or checked(data, at, second, past)
end

-- The next good frame in `data` from `start` on: its offset and size.
-- Behind bytes that are no frame, only a length rule is trusted, or chance would find frames in noise.
function splitter.find(data, start, open)
    for at = start, #data - MIN_FRAME do
        local size = ruled_frame(data, at, open, 0) or (at == start and checked(data, at, #data - at, 0))
        if size then
            return at, size
        end
    end
end

-- The same for a frame that begins before `seam` and ends after it. `starts` says where earlier packets began.
function splitter.find_across(data, seam, starts, open)
    for at = 0, math.min(seam - 1, #data - MIN_FRAME) do
        local has_no_rule = starts[at] and not RESPONSES[u8(data, at + 1)] and u8(data, at + 1) < 128
        local size = ruled_frame(data, at, open, seam) or (has_no_rule and checked(data, at, #data - at, seam))
        if size then
            return at, size
        end
    end
end

-- Where function 20's answer has a length, its request has the reference type, 6; no answer has that length.
local function could_only_ask(data)
    local request_size, response_size = ruled_sizes(data)
    return request_size == #data and (response_size ~= #data or (u8(data, 1) == 20 and u8(data, 3) == 6))
end

local function could_only_answer(data)
    local request_size, response_size = ruled_sizes(data)
    local code = u8(data, 1)
    if code == 20 then
        return response_size == #data and not could_only_ask(data)
    end
    return request_size ~= #data and (response_size == #data or (code == 43 and u8(data, 2) == 14))
end

local function answers(data, request)
    local body, code = data:sub(1, -3), u8(data, 1)
    if body:sub(1, 2) ~= request:sub(1, 2) then
        return false
    end
    local request_size, response_size = ruled_sizes(data)
    local moved = transfer.read(request:sub(2), body:sub(2))
    if moved and (request_size == #data or response_size == #data) then
        return moved.confirmed and (ECHOED[code] or body ~= request)
    elseif code == 8 then
        return body:sub(1, 4) == request:sub(1, 4)
    elseif ECHOED[code] then
        return body == request
    end
    return body ~= request and not could_only_ask(data)
end

-- The kind of a good frame, and whether it answers `open`: the request before it, if that has no answer yet.
function splitter.classify(data, open)
    local code = u8(data, 1)
    if code >= 128 then
        return "exception", open and u8(open.body, 0) == u8(data, 0) and u8(open.body, 1) == code - 128
    elseif open and answers(data, open.body) then
        return "response", true
    end
    return could_only_answer(data) and "response" or "request", false
end

return splitter
