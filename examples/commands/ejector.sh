# #region request
rpc stakesim_ethereum_advanceEpochs '[256]' > /dev/null
mkdir -p messages
rpc stakesim_ethereum_signExit '[0]' | pick result > messages/0.json
rpc stakesim_ethereum_reportExits '[[0]]' > /dev/null
rpc stakesim_ethereum_advanceEpochs '[3]' > /dev/null
# #endregion

# #region once
cat > ejector.env <<EOF
EXECUTION_NODE=$RPC_URL
CONSENSUS_NODE=$BEACON_URL
LOCATOR_ADDRESS=$(pick contracts.locator < node.json)
ORACLE_ADDRESSES_ALLOWLIST=["$(pick oracle < node.json)"]
EJECTOR_SCOPE={"1":[0]}
MESSAGES_LOCATION=messages
EOF
npx stakesim ejector --config ejector.env --once
# #endregion

# #region withdraw
rpc stakesim_ethereum_advanceUntil '[0,"withdrawal_done"]' | pick result.status
# #endregion
