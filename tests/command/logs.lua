-- Made-up logs, and running the navtab command on them.
local shell = require "tests.support.shell"

local logs = {}

logs.SAMPLE = shell.read("tests/samples/synthetic-flight.nmea")

local folder, count = shell.scratch(), 0

function logs.file(content)
  count = count + 1
  return shell.write(("%s/input-%d"):format(folder, count), content)
end

function logs.fault(name) return shell.read("tests/samples/faults/" .. name) end

function logs.navtab(format, ...) return shell.run("%s %s", shell.NAVTAB, format:format(...)) end

function logs.convert(input, arguments) return logs.navtab("convert %s %s", logs.file(input), arguments or "") end

function logs.sentences(...) return "$" .. table.concat({ ... }, "\r\n$") .. "\r\n" end

function logs.gga(time, place)
  return ("GPGGA,%s,%s,1,08,1.0,500.0,M,,M,,"):format(time, place or "4730.00,N,00815.00,E")
end

function logs.rmc(time, date) return ("GPRMC,%s,A,4730.00,N,00815.00,E,120.5,271.3,%s,,"):format(time, date) end

function logs.packet(id, format, ...)
  return "\16" .. string.char(id) .. format:pack(...):gsub("\16", "\16\16") .. "\16\3"
end

return logs
