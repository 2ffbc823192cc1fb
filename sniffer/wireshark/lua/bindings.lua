-- Reads `NAME[,option=value...]` from a packet, and lists of `UNIT=NAME[,option=value...]` from the preference.
local tables = require("tables")

local PLAIN = "modbus"
local LAST_UNIT, LAST_ADDRESS = 255, 0xFFFF

local bindings = {}

local function trim(text)
    return text:match("^%s*(.-)%s*$")
end

local function was_read_with(device, given)
    for _, option in ipairs(tables.map_options) do
        if given[option] ~= device.read_with[option] then
            return false
        end
    end
    return true
end

-- A built-in device by its name; a user's map by its file, or else by its own name or its file's without the ending.
local function find_device(name, given)
    local wanted, by_name = name:lower():match("[^/\\]*$"), nil
    for _, device in ipairs(tables.devices) do
        if was_read_with(device, given) then
            if device.source == wanted then
                return device
            elseif device.name:lower() == wanted or device.source:match("^(.+)%.") == wanted then
                by_name = by_name or device
            end
        end
    end
    return by_name
end

local function set_option(binding, option, value)
    if option == "offset" then
        local offset = value:find("^[+-]?%w+$") and tonumber(value)
        binding.offset = offset and math.abs(offset) <= LAST_ADDRESS and math.floor(offset)
        return binding.offset
    end
    for _, choice in ipairs(binding.device.options[option] or {}) do
        if choice:lower() == value then
            binding.options[option] = choice
            return true
        end
    end
    return binding.device.read_with[option]
end

-- A binding has a device, options and an offset; or only a `problem`. Plain Modbus has none of these.
local function parse_binding(text)
    local name, given = trim(text), {}
    while true do
        local rest, option, value = name:match("^(.*),%s*([%w_-]+)%s*=([^,/\\]*)$")
        if not rest then
            break
        end
        name, given[(option:lower():gsub("%-", "_"))] = trim(rest), trim(value):lower()
    end
    local binding = { device = find_device(name, given), options = {}, offset = 0, text = text }
    if not binding.device then
        local remedy = "; to add a map, run `rtutap wireshark install` with the same --device or --config"
        return { problem = name:lower() ~= PLAIN and "This plugin has no device " .. trim(text) .. remedy or nil }
    end
    for option, choices in pairs(binding.device.options) do
        binding.options[option] = choices[1]
    end
    for option, value in pairs(given) do
        if not set_option(binding, option, value) then
            return { problem = string.format("Device %s does not take %s=%s", name, option, value) }
        end
    end
    return binding
end

local parsed = {}

function bindings.parse(text)
    parsed[text] = parsed[text] or parse_binding(text)
    return parsed[text]
end

local function parse_units(text)
    local units = {}
    for part in (text .. ","):gmatch("([^,]*),") do
        local first, last = trim(part):match("^(%w+)%s*%-?%s*(%w*)$")
        first, last = tonumber(first or ""), tonumber(last ~= "" and last or first or "")
        if not (first and last and first <= last and last <= LAST_UNIT) then
            return nil
        end
        for unit = math.floor(first), last do
            units[#units + 1] = unit
        end
    end
    return units
end

-- Bindings by unit, and a list of what was wrong. A unit or range within a wider one is an exception to it.
function bindings.parse_list(text)
    local by_unit, widths, problems = {}, {}, {}
    for entry in text:gsub("([^%s;,=])%s+(%d[%w,-]*=)", "%1;%2"):gmatch("[^;]*[^;%s][^;]*") do
        local unit_text, spec = entry:match("^([^=]*)=(.*)$")
        local units = unit_text and parse_units(unit_text)
        local binding = units and bindings.parse(spec)
        local problem = not binding and "expected UNIT=NAME, such as 1=vortex or 10-20=detnet" or binding.problem
        problems[#problems + 1] = problem and trim(entry) .. ": " .. problem
        for _, unit in ipairs(units or {}) do
            if #units <= (widths[unit] or math.huge) then
                by_unit[unit], widths[unit] = binding, #units
            end
        end
    end
    return by_unit, problems
end

return bindings
