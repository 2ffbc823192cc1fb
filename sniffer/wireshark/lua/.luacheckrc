-- "min" allows only what every version of Lua has; the rest is Lua 5.2's and Wireshark's.
std = "min"
read_globals = {
    "ByteArray", "Dissector", "DissectorTable", "Pref", "Proto", "ProtoExpert", "ProtoField", "__FILE__", "base", "bit",
    "dissect_tcp_pdus", "expert", "frametype", "register_postdissector", "report_failure", "wtap", "wtap_encaps",
    table = { fields = { "unpack" } },
}
