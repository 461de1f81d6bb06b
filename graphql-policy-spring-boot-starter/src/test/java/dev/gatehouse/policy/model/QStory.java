package dev.gatehouse.policy.model;

import com.querydsl.core.types.dsl.EntityPathBase;
import com.querydsl.core.types.dsl.NumberPath;

/** As much of what Querydsl would generate as the tests need. */
@SuppressWarnings("serial")
public class QStory extends EntityPathBase<Story> {

	public static final QStory story = new QStory("story");

	public final NumberPath<Long> id = createNumber("id", Long.class);

	public QStory(String variable) {
		super(Story.class, variable);
	}

}
