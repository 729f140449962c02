-- `number` is the NAVTAB_RUNTIME_VERSION that generated code needs; `format` is the spec's.
return { text = "0.2.0", number = 200, format = 1 }
