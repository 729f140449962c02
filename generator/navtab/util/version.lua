-- `number` is the NAVTAB_RUNTIME_VERSION that generated code needs; `format` is the spec's.
return { text = "0.1.0", number = 100, format = 1 }
