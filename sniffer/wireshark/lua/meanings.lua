-- What a raw value means, as dissectors/model/meanings.py has it.
--
-- Each function fills in a value. `read` has the `raw` value, its `data`, its `point`, and `fact`, which looks one up.
local bytes = require("bytes")
local calendar = require("calendar")

local format = string.format
local FLOAT32_DIGITS_BELOW, FLAGS_IN_A_FLOAT = 1e6, 32
local UNDOCUMENTED = "raw: this code is not documented"
local OUT_OF_RANGE = "invalid: outside the documented range"

local meanings = {}

local function alert(value, label, level)
    if level then
        value.alerts = value.alerts or {}
        table.insert(value.alerts, { label = label, level = level })
    end
end

local function is_within(limits, raw)
    for _, limit in ipairs(limits) do
        if raw >= limit[1] and raw <= limit[2] then
            return true
        end
    end
end

function meanings.allows(meaning, raw)
    return not meaning.limits or is_within(meaning.limits, raw)
end

local explain = {}

function explain.Number(meaning, value, read)
    local raw = read.raw
    if type(raw) == "string" then
        value.note = meaning.note
        return
    end
    for _, special in ipairs(meaning.specials or {}) do
        if raw >= special.first and raw <= special.last then
            value.value = special.documented and special.label or raw
            value.note = not special.documented and UNDOCUMENTED or nil
            return alert(value, special.label, special.documented and special.alert)
        end
    end
    if read.point.type.kind == "float" and #read.data == 4 and math.abs(raw) < FLOAT32_DIGITS_BELOW then
        raw = tonumber(format("%.7g", raw))
    end
    local scale, offset = meaning.scale or 1, meaning.offset or 0
    local is_scaled = scale ~= 1 or offset ~= 0
    local number = is_scaled and raw * (scale + 0.0) + offset or raw
    local is_allowed = not (value.written or meaning.limits_bind_reads) or meanings.allows(meaning, read.raw)
    value.note = not is_allowed and OUT_OF_RANGE or nil
    if number ~= number or math.abs(number) == math.huge then
        value.value = number ~= number and "nan" or number > 0 and "inf" or "-inf"
        return
    end
    local unit = meaning.unit_from and read.fact(meaning.unit_from)
    value.value = is_scaled and tonumber(format("%.15g", number)) or number
    value.unit = type(unit) == "string" and unit ~= "" and unit or meaning.unit
    value.note = value.note or meaning.note or (meaning.unit_from and not value.unit and "unit unknown" or nil)
end

local function leave_raw(value, read, note)
    explain.Number({}, value, read)
    value.note = note
end

function explain.Labels(meaning, value, read)
    value.value = (meaning.labels or meaning.numbers or {})[read.raw] or false
    if not value.value then
        value.value = read.raw
        return leave_raw(value, read, UNDOCUMENTED)
    end
    alert(value, value.value, meaning.alerts and meaning.alerts[value.value])
end

explain.Lookup = explain.Labels

function explain.Flags(meaning, value, read)
    local point, raw, labels = read.point, read.raw, {}
    local is_float = point.type.kind == "float"
    if is_float and not (raw >= 0 and raw < 2 ^ FLAGS_IN_A_FLOAT and raw % 1 == 0) then
        return leave_raw(value, read, "raw: it is no bit mask")
    end
    local data = is_float and bytes.of_32_bits(raw) or read.data
    local mask = meaning.mask_from and read.fact(meaning.mask_from)
    for _, in_data in ipairs(bytes.set_bits(data)) do
        local position = in_data - (point.width and point.shift or 0)
        local counts = not (meaning.ignore or {})[position] and (not mask or bytes.is_set(mask, position))
        if position >= 0 and position < (point.width or math.huge) and counts then
            local label = meaning.labels and meaning.labels[position] or format("bit%d", position)
            labels[#labels + 1] = label
            alert(value, label, meaning.alerts and meaning.alerts[label])
        end
    end
    value.value, value.note = labels, meaning.note
end

function explain.Boolean(meaning, value, read)
    value.value = read.raw ~= 0
    alert(value, value.name:match("[^.]*$"), value.value and meaning.alert)
end

function explain.Text(_, value, read)
    explain.Number({}, value, read)
end

function explain.Clock(meaning, value, read)
    local parts = { year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0 }
    for index, name in ipairs(meaning.parts) do
        parts[name] = read.data:byte(index)
    end
    local year = meaning.century + parts.year
    local shown = parts.year < 100
        and calendar.format(year, parts.month, parts.day, parts.hour, parts.minute, parts.second)
    value.value, value.note = shown or read.raw, not shown and "raw: there is no such date or time" or nil
end

local function show_time(value, read, seconds, zone)
    local shown = calendar.since_1970(seconds)
    if not shown then
        return leave_raw(value, read, "raw: there is no such date")
    end
    value.value = shown .. zone
end

function explain.Timestamp(_, value, read)
    show_time(value, read, read.raw, "")
end

function explain.WallClock(meaning, value, read)
    show_time(value, read, read.fact(meaning.uptime .. ".since") + read.raw, "Z")
    value.note = value.note or "estimated: counted from the last read of the uptime"
end

function explain.Choice(meaning, value, read)
    local why = read.fact(meaning.on) == nil and "has not been seen" or "has a value that is not documented"
    leave_raw(value, read, format("raw: %s %s", meaning.on, why))
end

-- The meaning that the facts select. If they select none, it is the Choice at which they fail.
function meanings.select(device, point, fact)
    local meaning = device.meanings[point.meaning]
    while meaning.is == "Choice" do
        local key = bytes.masked(fact(meaning.on), meaning.mask)
        local chosen = key and meaning.cases and meaning.cases[key] or meaning.otherwise
        if not chosen then
            break
        end
        meaning = device.meanings[chosen]
    end
    return meaning
end

-- Whether it is left out, because a fact that it needs is not known.
function meanings.is_waiting(meaning, fact)
    local needed = meaning.mask_from or (meaning.uptime and meaning.uptime .. ".since")
    return needed and not fact(needed)
end

function meanings.explain(meaning, value, read)
    value.value = read.raw
    if value.written and meaning.writable and not is_within(meaning.writable, read.raw) then
        value.value, value.note = meaning.is == "Labels" and meaning.labels[read.raw] or read.raw, OUT_OF_RANGE
        return
    end
    explain[meaning.is](meaning, value, read)
end

return meanings
