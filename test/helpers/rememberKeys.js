const derivation = require("hardhat/internal/util/keys-derivation");

// Hardhat derives its 20 accounts from the mnemonic again for each new node, which takes half a second.
const { deriveKeyFromMnemonicAndPath: derive } = derivation;
const keys = new Map();
derivation.deriveKeyFromMnemonicAndPath = (...args) => {
  const name = JSON.stringify(args);
  if (!keys.has(name)) keys.set(name, derive(...args));
  return keys.get(name);
};
