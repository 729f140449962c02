-- The bundles that are measured.
local NINE = "--commands ELAT,ELON,GSP,GTK,MALT,STC,STA,ETIM,SDAT"

return {
  codecs = "--commands IAS,DRFA,OAT,GTK,AROLL,ALAC,SOG,PALT,ETSS,ALAT --float",
  gga_rmc = NINE .. " --receivers nmea --messages GGA,RMC",
  framed_interface = NINE .. " --link framed-interface",
  framed_host = NINE .. " --link framed-host",
}
