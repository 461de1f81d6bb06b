package dev.gatehouse.validation.internal.workaround;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;

import jakarta.validation.Constraint;
import jakarta.validation.Valid;
import org.jspecify.annotations.Nullable;

import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.ClassUtils;

/**
 * An instance method with the parameters and annotations of a static one. Bean Validation
 * ignores static methods, so it is shown this instead. The copy is never called. See
 * {@code StaticMethodTests}.
 *
 * @param instance an object of the class that has the copy
 * @param method the copy
 */
public record StaticMethodCopy(Object instance, Method method) {

	/**
	 * Whether a method is static and has a constraint or {@code @Valid} to be checked.
	 */
	public static boolean isNeeded(Method method) {
		return Modifier.isStatic(method.getModifiers()) && (isConstrained(method) || Stream.of(method.getParameters())
			.anyMatch((each) -> isConstrained(each) || isConstrained(each.getAnnotatedType())));
	}

	private static boolean isConstrained(AnnotatedElement element) {
		MergedAnnotations annotations = MergedAnnotations.from(element.getAnnotations());
		return annotations.isPresent(Constraint.class) || annotations.isPresent(Valid.class)
				|| (element instanceof AnnotatedParameterizedType type
						&& Stream.of(type.getAnnotatedActualTypeArguments()).anyMatch(StaticMethodCopy::isConstrained));
	}

	/**
	 * Copies a method out of its class file.
	 * @throws IOException if there is none, as in a native image
	 */
	public static StaticMethodCopy of(Method original) throws IOException, ReflectiveOperationException {
		Class<?> owner = original.getDeclaringClass();
		String name = owner.getName() + "$$Validated";
		ClassWriter copy = new ClassWriter(ClassWriter.COMPUTE_MAXS);
		copy.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name.replace('.', '/'), null, "java/lang/Object", null);
		MethodVisitor constructor = copy.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
		constructor.visitVarInsn(Opcodes.ALOAD, 0);
		constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
		constructor.visitInsn(Opcodes.RETURN);
		constructor.visitMaxs(0, 0);
		byte[] classFile = new ClassPathResource(ClassUtils.getClassFileName(owner), owner).getContentAsByteArray();
		new ClassReader(classFile).accept(new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
			@Override
			public @Nullable MethodVisitor visitMethod(int access, String method, String descriptor, String signature,
					String[] exceptions) {
				// A native method needs no body.
				return (method.equals(original.getName()) && descriptor.equals(Type.getMethodDescriptor(original)))
						? copy.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_NATIVE, method, descriptor, signature,
								exceptions)
						: null;
			}
		}, ClassReader.SKIP_CODE);
		Class<?> type = new Loader(owner.getClassLoader()).define(name, copy.toByteArray());
		return new StaticMethodCopy(type.getConstructor().newInstance(),
				type.getMethod(original.getName(), original.getParameterTypes()));
	}

	private static final class Loader extends ClassLoader {

		Loader(ClassLoader parent) {
			super(parent);
		}

		Class<?> define(String name, byte[] bytes) {
			return defineClass(name, bytes, 0, bytes.length);
		}

	}

}
