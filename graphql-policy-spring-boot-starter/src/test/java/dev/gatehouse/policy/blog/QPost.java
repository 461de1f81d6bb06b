package dev.gatehouse.policy.blog;

import com.querydsl.core.types.dsl.EntityPathBase;
import com.querydsl.core.types.dsl.NumberPath;
import com.querydsl.core.types.dsl.StringPath;

/** As much of what Querydsl would generate as the tests need. */
@SuppressWarnings("serial")
public class QPost extends EntityPathBase<Post> {

	public static final QPost post = new QPost("post");

	public final NumberPath<Long> id = createNumber("id", Long.class);

	public final StringPath title = createString("title");

	public QPost(String variable) {
		super(Post.class, variable);
	}

}
