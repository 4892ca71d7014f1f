package io.jspex.e2e.observed;

import java.io.IOException;
import java.util.SplittableRandom;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Indexes generated documents with Lucene, and prints the best matches for a few words. */
public final class TextSearch {
  private TextSearch() {}

  public static void main(String[] arguments) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Directory index = new ByteBuffersDirectory();
    try (IndexWriter writer =
        new IndexWriter(index, new IndexWriterConfig(new StandardAnalyzer()))) {
      for (int id = 0; id < 100; id++) {
        StringBuilder text = new StringBuilder();
        for (int words = random.nextInt(5, 30); words > 0; words--) {
          text.append(" word").append(random.nextInt(50));
        }
        Document document = new Document();
        document.add(new TextField("text", text.toString(), Field.Store.YES));
        writer.addDocument(document);
      }
    }
    try (DirectoryReader reader = DirectoryReader.open(index)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      for (String word : new String[] {"word1", "word20", "word49"}) {
        for (ScoreDoc hit : searcher.search(new TermQuery(new Term("text", word)), 3).scoreDocs) {
          System.out.println(word + " " + hit.doc + " " + hit.score);
        }
      }
    }
  }
}
