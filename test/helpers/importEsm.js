exports.importEsm = (name) => import(name);
