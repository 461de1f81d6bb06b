const url = new URL('graphql', location.href).href;

ReactDOM.createRoot(document.getElementById('graphiql')).render(React.createElement(GraphiQL, {
  fetcher: GraphiQL.createFetcher({url, subscriptionUrl: url.replace(/^http/, 'ws')}),
  defaultQuery: '{\n  books(first: 3) {\n    edges { node { title author } }\n  }\n}\n',
  defaultEditorToolsVisibility: true,
}));
