package dev.gatehouse.policy.cli;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.Directives;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.review.BadInputException;
import graphql.GraphQLError;
import graphql.GraphQLException;
import graphql.language.AstTransformer;
import graphql.language.Definition;
import graphql.language.Directive;
import graphql.language.DirectiveDefinition;
import graphql.language.Document;
import graphql.language.Node;
import graphql.language.NodeVisitorStub;
import graphql.language.SourceLocation;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.MultiSourceReader;
import graphql.parser.Parser;
import graphql.parser.ParserEnvironment;
import graphql.parser.ParserOptions;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.errors.SchemaProblem;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import graphql.util.TreeTransformerUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.graphql.execution.ConnectionTypeDefinitionConfigurer;

/** Builds from schema files the schema that the application would have. */
final class SchemaLoader {

	private static final List<String> BUILT_IN = List.of("deprecated", "specifiedBy", "oneOf");

	private SchemaLoader() {
	}

	static GraphQLSchema load(List<Path> paths, ApplicationSettings settings, List<String> customDirectives) {
		try {
			Document.Builder all = Document.newDocument();
			for (Path file : InputFiles.files(paths, settings.schemaEndings())) {
				for (Definition<?> definition : parse(file).getDefinitions()) {
					all.definition(definition);
				}
			}
			Document document = all.build();
			FederationTypes federation = new FederationTypes(document);
			Set<String> foreign = new HashSet<>(ValidationTypes.DIRECTIVES);
			foreign.addAll(federation.directives());
			customDirectives.forEach((name) -> foreign.add(name.replace("@", "")));
			TypeDefinitionRegistry registry = new SchemaParser().buildRegistry(without(foreign, document));
			String query = queryType(registry);
			federation.addTo(registry, query);
			new ConnectionTypeDefinitionConfigurer().configure(registry);
			Directives.declare(registry);
			ValidationTypes.addTo(registry, query, settings);
			return new SchemaGenerator().makeExecutableSchema(registry, PlaceholderWiring.of(registry));
		}
		catch (SchemaProblem ex) {
			throw new BadInputException(ex.getErrors().stream().map(SchemaLoader::problem).distinct().toList());
		}
		catch (GraphQLException ex) {
			throw new BadInputException("schema: " + ex.getMessage());
		}
	}

	private static Document parse(Path file) {
		MultiSourceReader reader = MultiSourceReader.newMultiSourceReader()
			.reader(new StringReader(InputFiles.text(file)), file.toString())
			.build();
		try {
			return Parser.parse(ParserEnvironment.newParserEnvironment()
				.document(reader)
				.parserOptions(ParserOptions.getDefaultSdlParserOptions())
				.build());
		}
		catch (InvalidSyntaxException ex) {
			throw new BadInputException(file + ": " + ex.getMessage());
		}
	}

	/**
	 * Drops the directives that other code declares, since they guard nothing. Any other
	 * undeclared one is an error, so that a misspelt guard is never taken for no guard.
	 */
	private static Document without(Set<String> foreign, Document document) {
		TypeDefinitionRegistry ours = new TypeDefinitionRegistry();
		Directives.declare(ours);
		Set<String> declared = new TreeSet<>(BUILT_IN);
		declared.addAll(ours.getDirectiveDefinitions().keySet());
		document.getDefinitionsOfType(DirectiveDefinition.class).forEach((each) -> declared.add(each.getName()));
		List<String> known = new ArrayList<>(declared);
		known.addAll(new TreeSet<>(foreign));
		Problems problems = new Problems();
		Node<?> result = new AstTransformer().transform(document, new NodeVisitorStub() {

			@Override
			@SuppressWarnings("rawtypes")
			public TraversalControl visitDirective(Directive directive, TraverserContext<Node> context) {
				String name = directive.getName();
				if (declared.contains(name)) {
					return TraversalControl.CONTINUE;
				}
				if (!foreign.contains(name) && !name.startsWith("federation__")) {
					problems.add(position(directive.getSourceLocation()),
							"Unknown directive @" + name + "." + Text.suggest(name, known)
									+ " If the application declares it in code, name it with --custom-directive.");
				}
				return TreeTransformerUtil.deleteNode(context);
			}

		});
		if (!problems.toList().isEmpty()) {
			throw new BadInputException(problems.toList());
		}
		return (Document) result;
	}

	private static Problem problem(GraphQLError error) {
		List<SourceLocation> places = error.getLocations();
		String message = Text.oneLine(String.valueOf(error.getMessage()));
		return new Problem(position((places == null || places.isEmpty()) ? null : places.get(0)),
				message + (message.contains("is not present when resolving")
						? ". If the application adds it in code, declare it in a file and pass that with --schema."
						: ""));
	}

	private static Position position(@Nullable SourceLocation at) {
		return (at == null || at.getSourceName() == null) ? Position.of("schema")
				: new Position(at.getSourceName(), at.getLine(), at.getColumn());
	}

	/** The name of the query type, whether or not the schema has defined it yet. */
	private static String queryType(TypeDefinitionRegistry registry) {
		return Stream.concat(registry.schemaDefinition().stream(), registry.getSchemaExtensionDefinitions().stream())
			.flatMap((schema) -> schema.getOperationTypeDefinitions().stream())
			.filter((operation) -> operation.getName().equals("query"))
			.map((operation) -> operation.getTypeName().getName())
			.findFirst()
			.orElse("Query");
	}

}
