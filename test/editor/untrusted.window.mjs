export default () => ({ trusted: false });
