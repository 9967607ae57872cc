# #region validator
rpc stakesim_ethereum_addValidators "[{\"withdrawalAddress\":\"$ACCOUNT\",\"active\":true}]" > validator.json
node node_modules/stakesim/examples/commands/make-keystore.mjs
# #endregion

# #region sign
npx stakesim exits sign keystore.json --password-file keystore-password.txt --beacon "$BEACON_URL" --out exits
# #endregion

# #region check
npx stakesim exits check exits --beacon "$BEACON_URL"
# #endregion

# #region encrypt
node -e 'fs.writeFileSync("password.txt", crypto.randomUUID())'
npx stakesim exits encrypt exits --password-file password.txt --out encrypted
# #endregion

# #region decrypt
npx stakesim exits decrypt encrypted --password-file password.txt
# #endregion

# #region broadcast
rpc stakesim_ethereum_advanceEpochs '[256]' > /dev/null
npx stakesim exits broadcast encrypted --password-file password.txt --beacon "$BEACON_URL"
# #endregion

# #region make-change
pubkey="$(rpc stakesim_ethereum_addValidators '[{"active":true}]' | pick 'result[0].pubkey')"
snapshot="$(rpc evm_snapshot '[]' | pick result)"
rpc stakesim_ethereum_changeCredentials "[\"$pubkey\",\"$ACCOUNT\"]" > /dev/null
curl -sS "$BEACON_URL/eth/v2/beacon/blocks/head" | pick data.message.body.bls_to_execution_changes > changes.json
rpc evm_revert "[\"$snapshot\"]"
# #endregion

# #region change
npx stakesim exits broadcast changes.json --beacon "$BEACON_URL" --rpc "$RPC_URL"
# #endregion
