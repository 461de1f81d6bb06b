package com.example;

import com.querydsl.core.types.dsl.EntityPathBase;
import com.querydsl.core.types.dsl.NumberPath;

/** As much of what Querydsl would generate as the application needs. */
public class QPost extends EntityPathBase<Post> {

	public static final QPost post = new QPost();

	public final NumberPath<Long> id = createNumber("id", Long.class);

	QPost() {
		super(Post.class, "post");
	}

}
