-- Dates by arithmetic: os.date depends on the system, and fails on some times.
local floor = math.floor
local SECONDS_A_DAY, DAYS_IN_400_YEARS = 86400, 146097
local MONTH_DAYS = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
local FIRST_SECOND, LAST_SECOND = -62135596800, 253402300799 -- of the years 1 to 9999

local calendar = {}

local function is_leap(year)
    return year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
end

local function days_of(year, month)
    return month == 2 and is_leap(year) and 29 or MONTH_DAYS[month]
end

-- ISO 8601 without a zone, or nil if there is no such time.
function calendar.format(year, month, day, hour, minute, second)
    if day >= 1 and day <= (days_of(year, month) or 0) and hour < 24 and minute < 60 and second < 60 then
        return string.format("%04d-%02d-%02dT%02d:%02d:%02d", year, month, day, hour, minute, second)
    end
end

function calendar.since_1970(seconds)
    if not (seconds >= FIRST_SECOND and seconds <= LAST_SECOND) then
        return nil
    end
    local days, time = floor(seconds / SECONDS_A_DAY), floor(seconds % SECONDS_A_DAY)
    local year, month = 1970 + 400 * floor(days / DAYS_IN_400_YEARS), 1
    days = days % DAYS_IN_400_YEARS
    while days >= (is_leap(year) and 366 or 365) do
        year, days = year + 1, days - (is_leap(year) and 366 or 365)
    end
    while days >= days_of(year, month) do
        month, days = month + 1, days - days_of(year, month)
    end
    return calendar.format(year, month, days + 1, floor(time / 3600), floor(time / 60) % 60, time % 60)
end

return calendar
