(define (join before a b)
  (cond [(null? a) b]
        [(null? b) a]
        [(before (car b) (car a)) (cons (car b) (join before a (cdr b)))]
        [else (cons (car a) (join before (cdr a) b))]))
(define (split l a b) (if (null? l) (values a b) (split (cdr l) (cons (car l) b) a)))
(define (order before l)
  (if (or (null? l) (null? (cdr l))) l
      (let-values ([(a b) (split l '() '())]) (join before (order before a) (order before b)))))
(define (scatter k x l) (if (= k 0) l (scatter (- k 1) (if (>= x 38231) (- x 38231) (+ x 61772)) (cons x l))))
(define (rounds k sum)
  (if (= k 0) sum
      (let ([l (scatter 20000 k '())])
        (rounds (- k 1) (+ sum (car (order (lambda (a b) (< a b)) l)) (car (order (lambda (a b) (> a b)) l)))))))
(printf "~a\n" (rounds 20 0))
