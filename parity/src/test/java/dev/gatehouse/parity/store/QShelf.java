package dev.gatehouse.parity.store;

import com.querydsl.core.types.dsl.EntityPathBase;
import com.querydsl.core.types.dsl.NumberPath;
import com.querydsl.core.types.dsl.StringPath;

/** The query type that Querydsl's processor would generate. */
public class QShelf extends EntityPathBase<Shelf> {

	public static final QShelf shelf = new QShelf();

	public final NumberPath<Long> id = createNumber("id", Long.class);

	public final StringPath label = createString("label");

	QShelf() {
		super(Shelf.class, "shelf");
	}

}
