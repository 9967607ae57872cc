import { createPublicKey } from "node:crypto";
import Draft7 from "ajv";
import Ajv from "ajv/dist/2020";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { createGalaxyToken, startProviderApi } from "../../src";
import { ExitOpener, formatExit } from "../../src/chains/ethereum/client/exits";
import { Seed } from "../../src/services/providers/core/Seed";
import { fund } from "./chain";

export const publicKeyOf = (pem) => createPublicKey(pem).export({ type: "spki", format: "pem" }) as string;

const rsaKeys = new Map();

/** Its two RSA keys take seconds to find. They follow from the seed, which is always the same, so they are kept. */
async function startSandbox(simulation, options) {
  const { rsaKey } = Seed.prototype;
  Seed.prototype.rsaKey = function (label) {
    if (!rsaKeys.has(label)) rsaKeys.set(label, rsaKey.call(this, label));
    return rsaKeys.get(label);
  };
  return startProviderApi(simulation, { ...options, seed: "tests" }).finally(() => (Seed.prototype.rsaKey = rsaKey));
}

/** A sandbox for the suite. Every success is also checked against the OpenAPI document that it serves. */
export function sandbox(options = {}, simulation = async () => stakesim) {
  let api, document;
  const ajv = new Ajv({ strict: false, validateFormats: false });

  async function request(method, path, body?, headers = {}) {
    const text = typeof body === "string" ? body : JSON.stringify(body);
    const response = await fetch(api.url + path, {
      method,
      body: text,
      headers: { "content-type": "application/json", ...headers },
    });
    const answer = { status: response.status, json: await response.json() };
    const schema = operationAt(document, method, path)?.responses[answer.status]?.content["application/json"].schema;
    if (response.ok) expect(ajv.validate(schema, answer.json), ajv.errorsText()).to.equal(true);
    return answer;
  }

  async function galaxy(path, body?, credentials = api.credentials) {
    const [uri, text] = [`/v1/ethereum${path}`, JSON.stringify(body)];
    const token = await createGalaxyToken({ ...credentials, uri, body: text });
    return request(body ? "POST" : "GET", uri, text, { authorization: `Bearer ${token}` });
  }

  const it = {
    api,
    /** Another client's credentials. */
    other: undefined,
    request,
    galaxy,
    decrypt: async (text) =>
      formatExit((await new ExitOpener({ privateKey: api.credentials.exitPrivateKeyPem }).open(text))[0]),
  };
  before(async () => {
    it.api = api = await startSandbox(await simulation(), options);
    document = await (await fetch(`${api.url}/openapi.json`)).json();
    const { privateKeyPem } = api.credentials;
    it.other = { privateKeyPem, ...(await api.controls.addClient({ tokenPublicKey: publicKeyOf(privateKeyPem) })) };
    await fund((await ethers.getSigners())[0]);
  });
  afterEach(() => api.controls.clearFaults());
  after(() => api.close());
  return it;
}

export function operationAt({ paths }, method, url) {
  const matches = (template) => new RegExp(`^${template.replace(/\{\w+\}/g, "[^/]+")}(\\?|$)`).test(url);
  // A fixed path wins over one with a parameter.
  const templates = Object.keys(paths).sort((a, b) => a.split("{").length - b.split("{").length);
  return paths[templates.find((each) => matches(each) && paths[each][method.toLowerCase()])]?.[method.toLowerCase()];
}

/** Checks answers against one of Galaxy's OpenAPI files, and gives how many of its operations have succeeded. */
export function checkAgainst(document, answers) {
  // A field that the file lacks is a fault too.
  const close = (_, value) =>
    value?.properties && value.type === "object" ? { ...value, additionalProperties: false } : value;
  const closed = JSON.parse(JSON.stringify(document, close));
  const ajv = new Draft7({ strict: false, validateFormats: false });
  const validators = new Map();
  const covered = new Set();
  for (const { method, path, status, json } of answers.filter((each) => [200, 400, 500].includes(each.status))) {
    const operation = operationAt(closed, method, path);
    const [{ schema }] = Object.values<{ schema }>(operation.responses[status].content);
    const validate = validators.get(schema) ?? ajv.compile({ ...schema, components: closed.components });
    validators.set(schema, validate);
    expect(validate(json), `${path} ${status}: ${ajv.errorsText(validate.errors)}`).to.equal(true);
    if (status === 200) covered.add(operation);
  }
  return covered.size;
}

export async function send(to, data, value) {
  return (await ethers.getSigners())[0].sendTransaction({ to, data, value });
}
