package dev.gatehouse.policy.internal.jpa;

import java.util.List;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.Type;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.ModelPartContainer;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ClassUtils;

/** What only Hibernate can tell or do. Another provider gets the cautious answer. */
public final class HibernateSupport {

	private static final boolean PRESENT = ClassUtils.isPresent("org.hibernate.Session",
			HibernateSupport.class.getClassLoader());

	private HibernateSupport() {
	}

	/**
	 * Whether a path to the association's id becomes the owner's own column. Any other
	 * path becomes an inner join, which would drop rows under "or" and "not".
	 */
	static boolean hasForeignKey(EntityManagerFactory factory, Class<?> entity, List<String> path) {
		return PRESENT && Calls.hasForeignKey(factory, entity, path);
	}

	/**
	 * An empty persistence context on the other's connection, or null. Asking the pool
	 * for a second connection while holding one can starve it.
	 */
	static @Nullable EntityManager openBeside(EntityManager other) {
		return PRESENT ? Calls.openBeside(other) : null;
	}

	/** Whether a basic type has a converter, also one that is applied automatically. */
	static boolean hasConverter(Type<?> type) {
		return PRESENT && Calls.hasConverter(type);
	}

	/** The object's class, which for a proxy is that of the entity. It may load. */
	public static Class<?> classOf(Object row) {
		return PRESENT ? Calls.classOf(row) : row.getClass();
	}

	private static final class Calls {

		static boolean hasConverter(Type<?> type) {
			return type instanceof JdbcMapping mapping && mapping.getValueConverter() != null;
		}

		static Class<?> classOf(Object row) {
			return Hibernate.getClassLazy(row);
		}

		static boolean hasForeignKey(EntityManagerFactory factory, Class<?> entity, List<String> path) {
			ModelPart part;
			try {
				part = factory.unwrap(SessionFactoryImplementor.class)
					.getMappingMetamodel()
					.getEntityDescriptor(entity);
			}
			catch (PersistenceException ex) {
				return false;
			}
			for (String name : path) {
				part = (part instanceof ModelPartContainer container) ? container.findSubPart(name, null) : null;
			}
			return part instanceof EntityAssociationMapping association && association.isFkOptimizationAllowed()
					&& association.isReferenceToPrimaryKey();
		}

		static @Nullable EntityManager openBeside(EntityManager other) {
			return (other.getDelegate() instanceof Session session)
					? session.sessionWithOptions().connection().openSession() : null;
		}

	}

}
