require("./support/register-suite")(`Node ${process.versions.node}`, process.execPath);
