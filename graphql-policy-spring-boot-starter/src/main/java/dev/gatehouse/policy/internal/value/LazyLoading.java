package dev.gatehouse.policy.internal.value;

import org.hibernate.Hibernate;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/** Asks Hibernate what is loaded. Without Hibernate, everything is. */
final class LazyLoading {

	private static final boolean PRESENT = isPresent();

	private LazyLoading() {
	}

	private static boolean isPresent() {
		try {
			Class.forName("org.hibernate.proxy.HibernateProxy", false, LazyLoading.class.getClassLoader());
			return true;
		}
		catch (ClassNotFoundException ex) {
			return false;
		}
	}

	static boolean isProxy(Class<?> type) {
		return PRESENT && Calls.isProxy(type);
	}

	/** False for a proxy or a collection whose state is still in the database. */
	static boolean isLoaded(Object value) {
		return !PRESENT || Calls.isLoaded(value);
	}

	/** False for a lazy attribute of an enhanced entity, whose field is still null. */
	static boolean isLoaded(Object entity, String attribute) {
		return !PRESENT || Calls.isLoaded(entity, attribute);
	}

	static @Nullable Object idOf(Object proxy) {
		return Calls.idOf(proxy);
	}

	/** The entity behind a proxy, loaded if need be. The proxy's own fields are null. */
	static Object entityOf(Object proxy) {
		return Calls.entityOf(proxy);
	}

	/** Loaded only if Hibernate is on the class path. */
	private static final class Calls {

		static boolean isProxy(Class<?> type) {
			return HibernateProxy.class.isAssignableFrom(type);
		}

		static boolean isLoaded(Object value) {
			return Hibernate.isInitialized(value);
		}

		static boolean isLoaded(Object entity, String attribute) {
			return Hibernate.isPropertyInitialized(entity, attribute);
		}

		static @Nullable Object idOf(Object proxy) {
			return initializer(proxy).getInternalIdentifier();
		}

		static Object entityOf(Object proxy) {
			return initializer(proxy).getImplementation();
		}

		private static LazyInitializer initializer(Object proxy) {
			return ((HibernateProxy) proxy).getHibernateLazyInitializer();
		}

	}

}
