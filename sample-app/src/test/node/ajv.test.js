// The manual's ajv snippet, on the document that the manual shows and on those that the sample exports.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {test} from 'node:test';
import Ajv from 'ajv/dist/2020.js';

const page = readFileSync(new URL('../../../../docs/validation-reference.md', import.meta.url), 'utf8');
const blocks = (language) => [...page.matchAll(new RegExp('```' + language + '\\n(.*?)```', 'gs'))].map((block) => block[1]);

// A module made from text finds packages only by their full address.
const snippet = blocks('js')[0].replace(/from '(.*)'/g, (_, name) => `from '${import.meta.resolve(name)}'`);
const {compile} = await import('data:text/javascript,' + encodeURIComponent(snippet));
const signUp = JSON.parse(blocks('json').find((block) => block.includes('validationSchema'))).data.validationSchema;

async function query(query) {
  const response = await fetch(process.env.SAMPLE_URL, {
    method: 'POST', headers: {'content-type': 'application/json'}, body: JSON.stringify({query}),
  });
  const {data, errors} = await response.json();
  assert.equal(errors, undefined);
  return data;
}

test('ajv refuses the document without the snippet', () => {
  assert.throws(() => new Ajv({validateFormats: false}).compile(signUp), /unknown keyword: "x-unexpressed"/);
});

test('the snippet checks lengths and formats', () => {
  const validate = compile(signUp);
  assert.equal(validate({name: 'Ada', email: 'ada@example.com'}), true);
  assert.equal(validate({name: 'Ada', email: null}), true);
  assert.equal(validate({name: 'A', email: 'ada'}), false);
  assert.deepEqual(validate.errors.map((error) => [error.instancePath, error.keyword]),
    [['/name', 'minLength'], ['/email', 'format']]);
});

test('the snippet compiles every input type of the sample', async () => {
  const {__schema: {types}} = await query('{ __schema { types { name kind } } }');
  const inputs = types.filter((type) => type.kind === 'INPUT_OBJECT');
  assert.notEqual(inputs.length, 0);
  for (const {name} of inputs) {
    const {validationSchema} = await query(`{ validationSchema(type: "${name}") }`);
    assert.equal(compile(validationSchema)({unknownField: 1}), false, name);
  }
});
