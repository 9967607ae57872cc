pick() {
  node -p "const json = JSON.parse(fs.readFileSync(0));
    if (json.error) throw json.error.message;
    const v = json.$1 ?? assert.fail('The answer has no such field');
    typeof v === 'string' ? v : JSON.stringify(v)"
}
rpc() {
  curl -sS -w '\n' "$RPC_URL" -H 'content-type: application/json' \
    -d "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"$1\",\"params\":$2}"
}

export RPC_URL="$(pick rpcUrl < node.json)"
export BEACON_URL="$(pick beaconUrl < node.json)"
export API_URL="$(pick apiUrl < node.json)"
export ACCOUNT="$(pick 'accounts[0]' < node.json)"
