-- Values as text for people.
local text = { ALERT_LEVELS = { "alarm", "fault", "inhibit" } }

local SUMMARY_WIDTH = 100
-- UTF-8, but for the controls U+0080 to U+009F, and U+FFFE and U+FFFF, which the XML of `-T pdml` cannot hold.
local SEQUENCES = {
    "^\194[\160-\191]",
    "^[\195-\223][\128-\191]",
    "^\224[\160-\191][\128-\191]",
    "^[\225-\236\238][\128-\191][\128-\191]",
    "^\237[\128-\159][\128-\191]",
    "^\239[\128-\190][\128-\191]",
    "^\239\191[\128-\189]",
    "^\240[\144-\191][\128-\191][\128-\191]",
    "^[\241-\243][\128-\191][\128-\191][\128-\191]",
    "^\244[\128-\143][\128-\191][\128-\191]",
}

local function escape(char)
    return string.format("\\x%02x", char:byte())
end

local function valid_part(run)
    for _, pattern in ipairs(SEQUENCES) do
        local sequence = run:match(pattern)
        if sequence then
            return sequence .. run:sub(#sequence + 1):gsub(".", escape)
        end
    end
    return (run:gsub(".", escape))
end

-- Wireshark wants valid UTF-8 on one line. Any other byte becomes a visible escape.
function text.printable(value)
    if not value:find("[^ -~]") then
        return value
    end
    return (value:gsub("[\0-\31\127]", escape):gsub("[\128-\255][\128-\191]*", valid_part))
end

function text.reading(reading)
    if type(reading) == "table" then
        return #reading > 0 and table.concat(reading, ", ") or "none"
    end
    return type(reading) == "number" and string.format("%.15g", reading) or tostring(reading)
end

function text.with_unit(value)
    return value.unit and text.reading(value.value) .. " " .. value.unit or text.reading(value.value)
end

-- By level, the values that have active conditions: "detector.3.status alarm1, alarm2".
function text.alerts(values)
    local found, last_value = {}, {}
    for _, value in ipairs(values) do
        for _, alert in ipairs(value.alerts or {}) do
            local list = found[alert.level] or {}
            if last_value[alert.level] == value then
                list[#list] = list[#list] .. ", " .. alert.label
            else
                list[#list + 1] = value.name .. " " .. alert.label
            end
            found[alert.level], last_value[alert.level] = list, value
        end
    end
    return found
end

-- A note that changes what the number means begins with one word, such as "raw:".
local function caveat(value)
    local word = value.note and value.note:match("^(%a+)[:,]")
    return word and " (" .. word .. ")" or ""
end

local function is_idle(value)
    return value.value == false or (type(value.value) == "table" and #value.value == 0)
end

-- One short line, with alarms and faults first.
function text.summary(values)
    local parts, used, left_out, alerts = {}, 0, 0, text.alerts(values)
    local function add(part)
        used = used + #part + 2
        if #parts == 0 or used <= SUMMARY_WIDTH then
            parts[#parts + 1] = part
        else
            left_out = left_out + 1
        end
    end
    for _, level in ipairs(text.ALERT_LEVELS) do
        for index, alert in ipairs(alerts[level] or {}) do
            add(index == 1 and level:upper() .. " " .. alert or alert)
        end
    end
    for _, idle in ipairs({ false, true }) do
        for _, value in ipairs(values) do
            if not value.alerts and is_idle(value) == idle then
                add(used > SUMMARY_WIDTH and "" or value.name .. " " .. text.with_unit(value) .. caveat(value))
            end
        end
    end
    parts[#parts + 1] = left_out > 0 and string.format("+%d more", left_out) or nil
    return table.concat(parts, "; ")
end

return text
