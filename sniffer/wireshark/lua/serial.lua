-- Follows another sniffer's serial capture: joins pieces of frames, parts glued ones, and pairs them.
local splitter = require("splitter")

local ANSWER_WITHIN_S = 3
local PIECES_WITHIN_S = 0.5

local Serial = {}
Serial.__index = Serial

function Serial.new(exchanges)
    return setmetatable({ exchanges = exchanges, pieces = {} }, Serial)
end

-- `data` holds the frame at `at`: it is this packet's bytes, or those with earlier pieces before them.
function Serial:good_frame(packet, data, at, size)
    local whole = data:sub(at + 1, at + size)
    local kind, answers = splitter.classify(whole, not packet.from_master and self.open or nil)
    local request = answers and self.open or nil
    local frame = { kind = kind, framing = "rtu", has_crc = true, inferred = true, at = at, size = size }
    frame.body, frame.t, frame.finish = whole:sub(1, -3), packet.t, packet.t
    frame.entry = self.exchanges:enter(frame, packet.number, request)
    self.open = kind == "request" and frame.entry or not request and self.open or nil
    return frame
end

local function leftover(at, size)
    return { kind = size >= 4 and "damaged" or "noise", framing = "rtu", inferred = true, at = at, size = size }
end

-- A damaged frame may have been the answer, or another request. So nothing is paired across one, and the request
-- before it is not called unanswered.
function Serial:drop_pieces()
    for _, piece in ipairs(self.pieces) do
        if piece.frame.kind == "damaged" and not piece.frame.joined_in then
            self.open = nil
            self.exchanges:forget_open_requests()
        end
    end
    self.pieces = {}
end

-- A frame that begins in the leftovers of earlier packets and ends in this one.
function Serial:rejoin(packet)
    local parts, starts, seam = {}, {}, 0
    for index, piece in ipairs(self.pieces) do
        parts[index], piece.at, starts[seam] = piece.data, seam, true
        seam = seam + #piece.data
    end
    local data = table.concat(parts) .. packet.data
    local at, size = splitter.find_across(data, seam, starts, self.open)
    if not at then
        return nil, 0
    end
    for _, piece in ipairs(self.pieces) do
        piece.frame.joined_in = piece.at + #piece.data > at and packet.number or nil
    end
    self:drop_pieces()
    local frame = self:good_frame(packet, data:sub(at + 1), 0, size)
    frame.joined = data:sub(at + 1, at + size)
    return frame, at + size - seam
end

function Serial:keep_piece(frame, data)
    local pieces, size = self.pieces, #data
    for index = #pieces, 1, -1 do
        size = size + #pieces[index].data
        if size >= splitter.MAX_FRAME then
            table.remove(pieces, index)
        end
    end
    pieces[#pieces + 1] = #data < splitter.MAX_FRAME and { frame = frame, data = data } or nil
end

-- A packet has a number, data, a time t, and `from_master` if the file says so. Gives its frames, good or not.
function Serial:take(packet)
    local data, since = packet.data, packet.t - (self.t or packet.t)
    self.t = packet.t
    self.open = self.open and math.abs(packet.t - self.open.finish) <= ANSWER_WITHIN_S and self.open or nil
    if since > PIECES_WITHIN_S then
        self:drop_pieces()
    end
    local frames, start = {}, 0
    if splitter.find(data, 0, self.open) ~= 0 then
        frames[1], start = self:rejoin(packet)
    end
    while start < #data do
        local at, size = splitter.find(data, start, self.open)
        if at ~= start then
            frames[#frames + 1] = leftover(start, (at or #data) - start)
            self:keep_piece(frames[#frames], data:sub(start + 1, at))
        end
        if not at then
            break
        end
        self:drop_pieces()
        frames[#frames + 1], start = self:good_frame(packet, data, at, size), at + size
    end
    return frames
end

return Serial
