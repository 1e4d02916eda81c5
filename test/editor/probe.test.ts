import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { activated, open, screenshot } from './support/editor';
test('probe', async () => { assert.ok((await activated()).lens); await open('Makefile'); console.log('hello', vscode.version); await screenshot('probe'); });
