import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isCommand } from '../src/typing.js';

test('keys that edit text or move in it are no commands', () => {
  for (const key of [
    { key: 'n' },
    { key: 'F' },
    { key: 'v', ctrlKey: true },
    { key: 'ArrowLeft', altKey: true },
    { key: 'Meta', metaKey: true },
    { key: 'Enter', isComposing: true },
  ]) {
    assert.equal(Boolean(isCommand(key)), false, JSON.stringify(key));
  }
});

test('Enter, Escape, function keys and shortcuts are commands', () => {
  for (const key of [{ key: 'Enter' }, { key: 'Escape' }, { key: 'F2' }, { key: 's', ctrlKey: true }]) {
    assert.equal(isCommand(key), true, JSON.stringify(key));
  }
});
