npx stakesim node --port 0 --beacon-port 0 --api-port 0 --json > node.json
