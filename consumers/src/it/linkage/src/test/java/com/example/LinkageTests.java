package com.example;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;

import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Looks up every class, method and field that the starters use on the class path of the
 * oldest supported Boot, so that no rarely taken branch can fail to link.
 */
class LinkageTests {

	private final Map<String, Optional<ClassFile>> classes = new HashMap<>();

	@Test
	void onlyCodeBehindAVersionCheckUsesNewerApi() throws IOException {
		Resource[] files = new PathMatchingResourcePatternResolver()
			.getResources("classpath*:dev/gatehouse/**/*.class");
		assertThat(files).hasSizeGreaterThan(200);
		Set<String> missing = new TreeSet<>();
		for (Resource file : files) {
			ClassFile user = new ClassFile(file);
			// The command line brings its own libraries, and DGS has a project of its
			// own.
			if (!user.name.matches(".*/(cli|dgs)/.*")) {
				missing(user).forEach((what) -> missing.add(simple(user.name) + " uses " + simple(what)));
			}
		}
		assertThat(missing).containsExactlyInAnyOrderElementsOf(
				new ClassPathResource("newer-api.txt").getContentAsString(StandardCharsets.UTF_8)
					.lines()
					.filter((line) -> !line.isBlank() && !line.startsWith("#"))
					.toList());
	}

	private Stream<String> missing(ClassFile user) {
		Stream<String> types = user.usedTypes.stream().filter((type) -> find(type).isEmpty());
		Stream<String> members = user.usedMembers.stream()
			.filter((used) -> !used.owner().startsWith("java/") && find(used.owner()).isPresent())
			.filter((used) -> hierarchy(used.owner()).limit(used.member().startsWith("<init>") ? 1 : Long.MAX_VALUE)
				.noneMatch((type) -> type.members.containsKey(used.member())))
			.map((used) -> used.owner() + "." + used.member());
		Stream<String> unimplemented = user.isAbstract ? Stream.empty() : hierarchy(user.name)
			.flatMap((type) -> type.members.keySet().stream())
			.filter((member) -> hierarchy(user.name).noneMatch((type) -> type.members.getOrDefault(member, false)))
			.map((member) -> "no " + member);
		return Stream.of(types, members, unimplemented).flatMap((names) -> names);
	}

	private Stream<ClassFile> hierarchy(String name) {
		return find(name).stream()
			.flatMap((type) -> Stream.concat(Stream.of(type), type.parents.stream().flatMap(this::hierarchy)));
	}

	private Optional<ClassFile> find(String name) {
		return this.classes.computeIfAbsent(name,
				(key) -> Optional.of(new ClassPathResource(key + ".class"))
					.filter(Resource::exists)
					.map(ClassFile::new));
	}

	private static String simple(String name) {
		return name.replaceAll(" ?[(:].*", "").replaceAll("\\w+/", "");
	}

	record Use(String owner, String member) {
	}

	/** What one class declares and uses. */
	static final class ClassFile extends ClassVisitor {

		private static final Pattern TYPE = Pattern.compile("L([\\w/$]+);");

		final List<String> parents = new ArrayList<>();

		/** Whether each has a body, as a field always does. */
		final Map<String, Boolean> members = new HashMap<>();

		final Set<String> usedTypes = new HashSet<>();

		final Set<Use> usedMembers = new HashSet<>();

		final String name;

		final boolean isAbstract;

		ClassFile(Resource file) {
			super(SpringAsmInfo.ASM_VERSION);
			try {
				ClassReader reader = new ClassReader(file.getContentAsByteArray());
				this.name = reader.getClassName();
				this.isAbstract = (reader.getAccess() & Opcodes.ACC_ABSTRACT) != 0;
				Stream.ofNullable(reader.getSuperName()).forEach(this.parents::add);
				this.parents.addAll(List.of(reader.getInterfaces()));
				this.usedTypes.addAll(this.parents);
				reader.accept(this, this.name.startsWith("dev/gatehouse/") ? 0 : ClassReader.SKIP_CODE);
			}
			catch (IOException ex) {
				throw new UncheckedIOException(ex);
			}
		}

		private void useTypesIn(String descriptor) {
			TYPE.matcher(descriptor).results().forEach((type) -> this.usedTypes.add(type.group(1)));
		}

		private void use(String owner, String member) {
			useTypesIn(Type.getObjectType(owner).getDescriptor() + member);
			this.usedMembers.add(new Use(owner, member));
		}

		private void useConstant(Object constant) {
			if (constant instanceof Handle handle) {
				use(handle.getOwner(), handle.getName() + ":" + handle.getDesc());
			}
			else if (constant instanceof Type type) {
				useTypesIn(type.getDescriptor());
			}
		}

		@Override
		public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
			this.members.put(name + ":" + descriptor, true);
			useTypesIn(descriptor);
			return null;
		}

		@Override
		public MethodVisitor visitMethod(int access, String name, String descriptor, String signature,
				String[] exceptions) {
			this.members.put(name + ":" + descriptor, (access & Opcodes.ACC_ABSTRACT) == 0);
			useTypesIn(descriptor);
			return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {

				@Override
				public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean itf) {
					use(owner, name + ":" + descriptor);
				}

				@Override
				public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
					use(owner, name + ":" + descriptor);
				}

				@Override
				public void visitTypeInsn(int opcode, String type) {
					useConstant(Type.getObjectType(type));
				}

				@Override
				public void visitLdcInsn(Object constant) {
					useConstant(constant);
				}

				@Override
				public void visitInvokeDynamicInsn(String name, String descriptor, Handle factory,
						Object... constants) {
					useTypesIn(descriptor);
					Stream.of(constants).forEach(ClassFile.this::useConstant);
				}

			};
		}

	}

}
