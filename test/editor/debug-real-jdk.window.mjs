export { default } from './real-jdk.window.mjs';
